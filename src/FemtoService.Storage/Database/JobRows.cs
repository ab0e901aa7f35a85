using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Storage.Database;

/// <summary>Queries and changes of state that datasets and analyses share.</summary>
internal static class JobRows
{
    public static IQueryable<TRow> Unfinished<TRow>(this IQueryable<TRow> rows)
        where TRow : JobRow => rows.Where(row => row.Status == JobStatus.Queued || row.Status == JobStatus.Running);

    /// <summary>Marks a job as running and records its progress. False if it has been finished or deleted.</summary>
    public static bool TryReportProgress<TRow>(this DbSet<TRow> rows, Guid id, double progress)
        where TRow : JobRow => rows.Unfinished().Where(row => row.Id == id).ExecuteUpdate(set => set
            .SetProperty(row => row.Status, JobStatus.Running)
            .SetProperty(row => row.Progress, row => row.Progress > progress ? row.Progress : progress)) == 1;

    /// <summary>
    /// Runs a change on an unfinished job in one write transaction, so that it cannot cross a cancellation, a deletion
    /// or another worker's change. False, with nothing changed, if the job has been finished or deleted.
    /// </summary>
    public static bool TryChange<TRow>(this FemtoDb db, Guid id, Action<TRow> change)
        where TRow : JobRow
    {
        db.ChangeTracker.Clear();
        using var transaction = db.Database.BeginTransaction();
        if (db.Set<TRow>().AsTracking().Unfinished().SingleOrDefault(row => row.Id == id) is not { } job)
        {
            return false;
        }

        change(job);
        db.SaveChanges();
        transaction.Commit();
        return true;
    }
}
