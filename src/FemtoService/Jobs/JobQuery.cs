using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>The filters and paging that the lists of datasets and analyses share.</summary>
internal abstract record JobQuery : ICheckable
{
    /// <summary>Only those with this status.</summary>
    /// <example>succeeded</example>
    public JobStatus? Status { get; init; }

    /// <summary>Only those submitted by the access key with this name or id.</summary>
    /// <example>run monitor</example>
    public string? Owner { get; init; }

    /// <summary>The most entries to return, from 1 to 1000. By default 100.</summary>
    /// <example>100</example>
    public int Limit { get; init; } = 100;

    /// <summary>The number of newer entries to skip. By default 0.</summary>
    /// <example>0</example>
    public int Offset { get; init; }

    public virtual void Check(Faults faults)
    {
        faults.Require(Owner is not "", "owner", "Give a key's name or id, or leave this out.");
        faults.RequireWithin(Limit, 1, 1000, "limit");
        faults.Require(Offset >= 0, "offset", "Must be at least 0.");
    }

    protected async Task<Page<T>> PageAsync<TRow, T>(
        IQueryable<TRow> rows, Func<TRow, T> present, CancellationToken token)
        where TRow : JobRow
    {
        var ownerId = Guid.TryParse(Owner, out var id) ? id : Guid.Empty;
        rows = Status is null ? rows : rows.Where(row => row.Status == Status);
        rows = Owner is null ? rows : rows.Where(row => row.Owner == Owner || row.OwnerId == ownerId);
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
