namespace FemtoService.Cli;

/// <summary>What the flags ask a result to be divided by, with whole ids and with observables that exist.</summary>
internal sealed record RatioChoice(
    string? DivideBy, Guid? DivideByAnalysis, string? ResolutionFrom, Guid? ResolutionFromAnalysis)
{
    /// <param name="call">Gives the flags.</param>
    /// <param name="analysis">The analysis of the result.</param>
    /// <param name="observable">Its observable; null for all.</param>
    public static async Task<RatioChoice> ReadAsync(Invocation call, Guid analysis, string? observable)
    {
        var choice = new RatioChoice(
            call.Get(ResultFlags.DivideBy),
            await call.IdAsync(ResultFlags.DivideByAnalysis),
            call.Get(ResultFlags.ResolutionFrom),
            await call.IdAsync(ResultFlags.ResolutionFromAnalysis));

        // Without a name, the divisor is the other analysis's observable of the same name.
        if ((choice.DivideBy ?? (choice.DivideByAnalysis is null ? null : observable)) is { } divisor)
        {
            await ObservableNames.FindAsync(call, choice.DivideByAnalysis ?? analysis, divisor);
        }

        if (choice.ResolutionFrom is { } smeared)
        {
            await ObservableNames.FindAsync(call, choice.ResolutionFromAnalysis ?? analysis, smeared);
        }

        return choice;
    }
}
