using FemtoService.Engine.Specs;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Jobs;

internal static class JobName
{
    public const int MaxLength = 200;

    public static string KindOf<TRow>() => KindOf(typeof(TRow));

    public static string KindOf(Type row) => row == typeof(DatasetRow) ? "dataset" : "analysis";

    public static void CheckName(this Faults faults, string? name) =>
        faults.Require(
            name is null or { Length: >= 1 and <= MaxLength }, "name", $"Must be 1 to {MaxLength} characters.");
}
