namespace FemtoService.Engine.Subsamples;

/// <summary>The sum of some events' weights, and that of their squares.</summary>
internal readonly record struct EventWeightSums(double Sum, double OfSquares)
{
    /// <summary>(ΣW)² / ΣW², the number of unweighted events that would give errors of the same size.</summary>
    public double EffectiveEvents => OfSquares > 0 ? Sum * (Sum / OfSquares) : 0;

    /// <summary>Whether the sum is 0, apart from rounding. Nothing can then be normalized by it.</summary>
    public bool Cancel => EffectiveEvents < 1e-16;

    public static EventWeightSums Unweighted(long events) => new(events, events);

    public static EventWeightSums operator +(EventWeightSums a, EventWeightSums b) =>
        new(a.Sum + b.Sum, a.OfSquares + b.OfSquares);
}
