using FemtoService.Access;
using FemtoService.Http;
using FemtoService.Monitoring;
using FemtoService.Settings;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>The one way to a 202: a job, its first step and its receipt are committed together.</summary>
internal sealed class JobAdmission(FemtoDb db, ServiceLimits limits, Receipts receipts, StepQueue steps, JobLog log)
{
    /// <summary>The job that the same request has created before, as it stands now.</summary>
    public TRow? Repeated<TRow>(Submission submission)
        where TRow : JobRow => receipts.CreatedBy(submission) is not { } id
        ? null
        : db.Set<TRow>().SingleOrDefault(row => row.Id == id) ?? throw ProblemException.Conflict(
            $"This request has already created {JobRow.KindOf(typeof(TRow))} {id}, which was then deleted. To create "
            + $"another, send a new {Submission.Header}.");

    /// <summary>Spares a long upload that would be refused at its end.</summary>
    public void CheckRoomEarly(Submission submission)
    {
        if (!receipts.IsKeyKnown(submission))
        {
            CheckRoom(submission.Caller);
        }
    }

    /// <param name="submission">Who sends it, and as which request.</param>
    /// <param name="add">Adds or changes the job and adds its steps, unless the request is a repeat.</param>
    public TRow Admit<TRow>(Submission submission, Func<TRow> add)
        where TRow : JobRow
    {
        TRow job;
        using (var transaction = db.BeginExclusive())
        {
            if (Repeated<TRow>(submission) is { } earlier)
            {
                return earlier;
            }

            CheckRoom(submission.Caller);
            job = add();
            if (db.Entry(job).State == EntityState.Added)
            {
                job.OwnerId = submission.Caller.KeyId;
                job.Owner = submission.Caller.Name;
            }

            receipts.Add(submission, job.Id);
            db.SaveChanges();
            transaction.Commit();
        }

        log.Accepted(job, submission.Caller);
        steps.EnqueueAdded();
        return job;
    }

    private void CheckRoom(Caller caller)
    {
        int Open(IQueryable<JobRow> jobs) => jobs.Unfinished().Count(row => row.OwnerId == caller.KeyId);
        if (limits.QueuedJobs(caller.HasKey) is { } most && Open(db.Datasets) + Open(db.Analyses) >= most)
        {
            throw ProblemException.TooMany(
                $"You have {most} unfinished datasets and analyses, the most that are allowed. Wait for one, or cancel "
                + $"one. {ServiceLimits.Hint(nameof(limits.MaxQueuedJobs))}",
                retryAfter: TimeSpan.FromSeconds(5));
        }
    }
}
