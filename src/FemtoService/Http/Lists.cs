using FemtoService.Engine.Specs;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Http;

/// <summary>A whole list.</summary>
internal record ItemList<T>
{
    /// <summary>The entries.</summary>
    public required IReadOnlyList<T> Items { get; init; }
}

/// <summary>Part of a list, newest first.</summary>
internal sealed record Page<T> : ItemList<T>
{
    /// <summary>The number of entries on all pages.</summary>
    /// <example>130</example>
    public required int Total { get; init; }

    /// <summary>The offset of the next page, in entries; null on the last page.</summary>
    /// <example>100</example>
    public required int? NextOffset { get; init; }
}

internal sealed record PageQuery : ICheckable
{
    /// <summary>The most entries to return, from 1 to 1000. By default 100.</summary>
    /// <example>100</example>
    public int Limit { get; init; } = 100;

    /// <summary>The number of newer entries to skip. By default 0.</summary>
    /// <example>0</example>
    public int Offset { get; init; }

    public void Check(Faults faults)
    {
        faults.RequireWithin(Limit, 1, 1000, "limit");
        faults.Require(Offset >= 0, "offset", "Must be at least 0.");
    }

    public async Task<Page<T>> ReadAsync<TRow, T>(IQueryable<TRow> rows, Func<TRow, T> present, CancellationToken token)
        where TRow : JobRow
    {
        var total = await rows.CountAsync(token);
        var page = await rows.OrderByDescending(row => row.CreatedAt).ThenBy(row => row.Id)
            .Skip(Offset).Take(Limit).ToListAsync(token);
        return new Page<T>
        {
            Items = [.. page.Select(present)],
            Total = total,
            NextOffset = total - Offset > Limit ? Offset + Limit : null,
        };
    }
}
