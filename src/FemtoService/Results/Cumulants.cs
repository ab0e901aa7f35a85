using System.Diagnostics.CodeAnalysis;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Results;

/// <summary>
/// An observable's internal cumulant at fixed N, or averaged over a range. Lists have an entry a bin.
/// </summary>
internal sealed record Cumulants : CumulantSpectrum
{
    [SetsRequiredMembers]
    public Cumulants(CumulantSpectrum spectrum, ObservableSpec observable, MultiplicityRange covered)
        : base(spectrum)
    {
        (Observable, Variable, Order) = (observable.Name, observable.Variable, observable.Order);
        (MinMultiplicity, MaxMultiplicity, Edges) = (covered.Min, covered.Max, [observable.BinEdges()]);
    }

    /// <summary>The observable's name.</summary>
    /// <example>pairs</example>
    public string Observable { get; }

    /// <summary>What is histogrammed.</summary>
    /// <example>q</example>
    public Variable Variable { get; }

    /// <summary>2 for pairs, 3 for triplets.</summary>
    /// <example>2</example>
    public int Order { get; }

    /// <summary>How the errors were estimated.</summary>
    /// <example>jackknife</example>
    public ErrorMethod Errors { get; init; }

    /// <summary>The lowest N really covered, in tracks.</summary>
    /// <example>4</example>
    public int MinMultiplicity { get; }

    /// <summary>The highest N really covered, in tracks.</summary>
    /// <example>9</example>
    public int MaxMultiplicity { get; }

    /// <summary>The number of events behind these values.</summary>
    /// <example>1097</example>
    public long Events { get; init; }

    /// <summary>The number of events within the range asked for that are in no subsample.</summary>
    /// <example>0</example>
    public long EventsLeftOut { get; init; }

    /// <summary>The bin edges of each axis, in GeV.</summary>
    /// <example>[[0, 0.15, 0.3]]</example>
    public double[][] Edges { get; }
}

/// <summary>`jackknife` leaves out one group of events at a time, and recomputes everything.</summary>
internal enum ErrorMethod
{
    Jackknife,
}
