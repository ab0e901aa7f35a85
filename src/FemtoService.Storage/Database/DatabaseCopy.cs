using Microsoft.EntityFrameworkCore;

namespace FemtoService.Storage.Database;

/// <summary>Copies what a service has stored to an empty database, within the caller's transaction.</summary>
internal static class DatabaseCopy
{
    // A histogram's row can be several megabytes.
    private const int RowsAtOnce = 50;

    public static void CopyTo(this FemtoDb source, FemtoDb target)
    {
        Copy(source.Keys, target);
        Copy(source.Receipts, target);
        Copy(source.Datasets, target);
        Copy(source.Analyses, target);
        Copy(source.Steps, target);
        Copy(source.Shards, target);
        Copy(source.Multiplicities, target);
        Copy(source.Subsamples, target);
        Copy(source.Histograms, target);
        Copy(source.GroupCounts, target);
    }

    private static void Copy<TRow>(DbSet<TRow> rows, FemtoDb target)
        where TRow : class
    {
        foreach (var batch in rows.AsEnumerable().Chunk(RowsAtOnce))
        {
            target.Set<TRow>().AddRange(batch);
            target.SaveChanges();
            target.ChangeTracker.Clear();
        }
    }
}
