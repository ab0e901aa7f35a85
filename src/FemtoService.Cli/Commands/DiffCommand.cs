using System.CommandLine;

namespace FemtoService.Cli.Commands;

internal static class DiffCommand
{
    private static readonly Argument<TypedId> Id = TypedId.Argument(IdKind.Analysis, "The id of an analysis");
    private static readonly Argument<TypedId> Other = TypedId.Argument(IdKind.Analysis, "The id of another", "other");

    public static Command Create() => Invocation.Runs(
        new("diff", "Show the fields in which the specs of two analyses differ") { Id, Other },
        async call =>
        {
            var (id, other) = (await call.IdAsync(Id), await call.IdAsync(Other));
            var differences = await call.Client.GetDifferencesAsync(id, other, call.Token);
            var rows = differences.Items.Select(each => new[] { each.Path, each.Value ?? "-", each.OtherValue ?? "-" });
            call.Terminal.Print(
                differences,
                differences.Items.Count == 0
                    ? ["The specs are the same."]
                    : Terminal.Table(rows.Prepend(["Field", call.Get(Id).Text, call.Get(Other).Text])));
        });
}
