using FemtoService.Formats;
using FemtoService.Formats.Options;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Datasets;

/// <summary>
/// Import options that left a choice open. They are stored in place of the plain options, and read as those too, so
/// the options of a retry take the choices away with them.
/// </summary>
internal sealed record RefusedOptions : ImportOptions
{
    private const int MostChoices = 200;

    public RefusedOptions()
    {
    }

    public RefusedOptions(ImportOptions options, IEnumerable<ImportChoice> choices)
        : base(options) => Choices = [.. choices.Take(MostChoices)];

    public IReadOnlyList<ImportChoice> Choices { get; init; } = [];

    public static IReadOnlyList<ImportChoice> ChoicesOf(DatasetRow row) =>
        row is { Status: JobStatus.Failed, ImportOptions: { } json } ? ApiJson.Read<RefusedOptions>(json).Choices : [];
}
