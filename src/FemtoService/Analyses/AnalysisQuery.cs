using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

internal sealed record AnalysisQuery : JobQuery
{
    /// <summary>Only those of this dataset, alone or with others.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    public Guid? DatasetId { get; init; }

    public Task<Page<Analysis>> ReadAsync(IQueryable<AnalysisRow> rows, CancellationToken token) => PageAsync(
        DatasetId is { } id ? rows.Where(row => row.DatasetIds.Contains(id)) : rows, row => new Analysis(row), token);
}
