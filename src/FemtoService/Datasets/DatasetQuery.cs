using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Datasets;

internal sealed record DatasetQuery : JobQuery
{
    /// <summary>Only those with this `sha256`, which tells whether a file is here already.</summary>
    /// <example>9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08</example>
    public string? Sha256 { get; init; }

    public override void Check(Faults faults)
    {
        faults.Require(
            Sha256 is null || (Sha256.Length == 64 && Sha256.All(char.IsAsciiHexDigit)),
            "sha256",
            "Must be 64 hexadecimal digits.");
        base.Check(faults);
    }

    public Task<Page<Dataset>> ReadAsync(IQueryable<DatasetRow> rows, CancellationToken token) => PageAsync(
        Sha256?.ToLowerInvariant() is { } digest ? rows.Where(row => row.Sha256 == digest) : rows,
        row => new Dataset(row),
        token);
}
