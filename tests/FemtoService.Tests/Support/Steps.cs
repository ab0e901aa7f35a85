using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Tests.Support;

/// <summary>Looks into a service's database, to strike at the right moment.</summary>
internal static class Steps
{
    public static IQueryable<StepRow> Running(this FemtoDb db, StepKind kind) => db.Steps.Where(row => row.Kind == kind && row.Process != null);

    public static Task UntilRunningAsync(this FemtoDb db, StepKind kind, Func<bool>? farEnough = null) => Eventually.TrueAsync(
        () => db.Steps.Any() || db.Analyses.Unfinished().Any()
            ? (farEnough?.Invoke() ?? true) && db.Running(kind).Any()
            : throw new InvalidOperationException($"{kind} was missed."),
        $"{kind} is running");

    public static Task UntilAShardIsCountedAsync(this FemtoDb db) => Eventually.TrueAsync(() => db.Shards.Any(row => row.Counts != null));
}
