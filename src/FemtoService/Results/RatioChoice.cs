namespace FemtoService.Results;

/// <summary>What a query divides K by, and where it takes a correction for the momentum resolution from.</summary>
internal sealed record RatioChoice(
    string? DivideBy = null,
    Guid? DivideByAnalysis = null,
    string? ResolutionFrom = null,
    Guid? ResolutionFromAnalysis = null)
{
    public static RatioChoice None { get; } = new();

    public bool Divides => (DivideBy, DivideByAnalysis) is not (null, null);

    public bool Unsmears => (ResolutionFrom, ResolutionFromAnalysis) is not (null, null);

    public bool ReadsOtherAnalyses => (DivideByAnalysis, ResolutionFromAnalysis) is not (null, null);

    /// <summary>The further observables that a result reads.</summary>
    public int Factors => (Divides ? 1 : 0) + (Unsmears ? 2 : 0);

    /// <summary>The parameter that asks for the divisor, to name in a refusal.</summary>
    public string DivisorField => DivideBy is null ? "divideByAnalysis" : "divideBy";

    public string ResolutionField => ResolutionFrom is null ? "resolutionFromAnalysis" : "resolutionFrom";

    /// <summary>The same observables in other analyses.</summary>
    public RatioChoice In(Func<Guid, Guid> replace) => this with
    {
        DivideByAnalysis = DivideByAnalysis is { } divisor ? replace(divisor) : null,
        ResolutionFromAnalysis = ResolutionFromAnalysis is { } resolution ? replace(resolution) : null,
    };
}
