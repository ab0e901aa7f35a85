using FemtoService.Storage.Database.Rows;

namespace FemtoService.Jobs;

/// <summary>
/// What a feature does for its jobs between their steps. Each is told of every job, since one feature's jobs can wait
/// for another's.
/// </summary>
internal interface IJobLifecycle
{
    /// <summary>At start-up, gives a step to each unfinished job that cannot go on without one.</summary>
    void AddMissingSteps();

    /// <summary>Deletes what a failed or canceled job has made, in the transaction that ends it.</summary>
    void Discard(JobRow job);

    /// <summary>Called once the end of a job has been committed, whatever its status.</summary>
    void AfterEnd(JobRow job)
    {
    }

    /// <summary>Called every second, to delete the files that a crash has left behind.</summary>
    void DeleteLeftovers()
    {
    }

    /// <summary>Called every second, to start the jobs that have nothing left to wait for.</summary>
    void StartWaiting()
    {
    }
}
