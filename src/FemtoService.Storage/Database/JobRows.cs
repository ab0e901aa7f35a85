using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace FemtoService.Storage.Database;

/// <summary>
/// Queries and changes of state that datasets and analyses share. Rows are locked by an update that changes nothing,
/// which works alike on SQLite and PostgreSQL.
/// </summary>
internal static class JobRows
{
    public static IQueryable<TRow> Unfinished<TRow>(this IQueryable<TRow> rows)
        where TRow : JobRow => rows.Where(row => row.Status == JobStatus.Queued || row.Status == JobStatus.Running);

    /// <summary>
    /// Runs a change on an unfinished job while holding its row, so that it cannot cross a cancellation, a deletion
    /// or another worker's change. False, with nothing changed, if the job has been finished or deleted.
    /// </summary>
    public static bool TryChange<TRow>(this FemtoDb db, Guid id, Action<TRow> change)
        where TRow : JobRow
    {
        db.ChangeTracker.Clear();
        using var transaction = db.Database.BeginTransaction();
        var job = db.Set<TRow>().Where(row => row.Id == id);
        if (job.Unfinished().ExecuteUpdate(set => set.SetProperty(row => row.Progress, row => row.Progress)) == 0)
        {
            return false;
        }

        change(job.AsTracking().Single());
        db.SaveChanges();
        transaction.Commit();
        return true;
    }

    /// <summary>
    /// Begins a transaction that runs alone among those begun here, in all processes. It is for checks that span
    /// several rows: that a dataset is not in use, that a key has room for another job.
    /// </summary>
    public static IDbContextTransaction BeginExclusive(this FemtoDb db)
    {
        db.ChangeTracker.Clear();
        var transaction = db.Database.BeginTransaction();
        try
        {
            db.Store.ExecuteUpdate(set => set.SetProperty(row => row.CreatedAt, row => row.CreatedAt));
            return transaction;
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }
}
