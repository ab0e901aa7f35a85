using FemtoService.Storage.Database.Rows;

namespace FemtoService.Jobs;

/// <summary>The work of one kind of step. A feature registers it with <see cref="StepType.Register"/>.</summary>
internal interface IStep
{
    /// <exception cref="JobFailedException">The job cannot succeed, and no further attempt would help.</exception>
    void Run(Attempt attempt);
}

/// <summary>What the workers need to know of a kind of step.</summary>
/// <param name="Activity">What it does, for messages: "counting".</param>
/// <param name="Create">Makes its work, within a scope.</param>
/// <param name="ChangeJob">Changes the job that a step of this kind belongs to, whatever its table.</param>
internal sealed record StepType(
    string Activity, Func<IServiceProvider, IStep> Create, Func<Attempt, Action<JobRow>, JobRow> ChangeJob)
{
    public static StepType Of(StepRow step, IServiceProvider services) =>
        services.GetRequiredKeyedService<StepType>(step.Kind);

    public static void Register<TStep, TRow>(IServiceCollection services, StepKind kind, string activity)
        where TStep : class, IStep
        where TRow : JobRow => services.AddScoped<TStep>().AddKeyedSingleton(
        kind,
        new StepType(
            activity, scope => scope.GetRequiredService<TStep>(), (attempt, change) => attempt.Change<TRow>(change)));
}
