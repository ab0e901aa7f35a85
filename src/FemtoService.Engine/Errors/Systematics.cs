namespace FemtoService.Engine.Errors;

/// <summary>What the variations say about some values. Lists have an entry for each bin, or each parameter.</summary>
public sealed class Systematics
{
    internal Systematics(SystematicsRule rule, IReadOnlyList<VariationShift> variations, int values)
    {
        Rule = rule;
        Variations = variations;
        Sources = [.. variations.GroupBy(each => each.Source, (name, own) => new SourceError(name, [.. own], rule))];
        Total = [.. Enumerable.Range(0, values).Select(InQuadrature)];
    }

    /// <summary>How a source's error follows from its shifts.</summary>
    /// <example>largest</example>
    public SystematicsRule Rule { get; }

    /// <summary>Those of the spec, and then those of a fit.</summary>
    public IReadOnlyList<VariationShift> Variations { get; }

    /// <summary>In the order in which the variations first name them.</summary>
    public IReadOnlyList<SourceError> Sources { get; }

    /// <summary>The sources' errors summed in quadrature; null where one of them is.</summary>
    /// <example>[0.021, 0.05]</example>
    public IReadOnlyList<double?> Total { get; }

    internal IEnumerable<string> Warnings =>
        from variation in Variations
        where variation.Error is not null
        select $"There is no systematic error, since the variation '{variation.Name}' has no result. {variation.Error}";

    private double? InQuadrature(int index) =>
        Sources.Aggregate((double?)0, (sum, source) => sum + source.Error[index] * source.Error[index]) is { } squares
            ? Math.Sqrt(squares)
            : null;
}

/// <summary>How far one variation moves each value.</summary>
public sealed class VariationShift
{
    private const double SignificantFrom = 2;

    /// <param name="name">The variation's.</param>
    /// <param name="source">The name of its group.</param>
    /// <param name="nominal">Each value with its statistical error.</param>
    /// <param name="varied">The same under the variation.</param>
    /// <param name="sharesEvents">False if the variation is of other events altogether.</param>
    internal VariationShift(
        string name,
        string source,
        IReadOnlyList<(double? Value, double? Error)> nominal,
        IEnumerable<(double? Value, double? Error)> varied,
        bool sharesEvents)
    {
        // Barlow: if one sample is part of the other, their difference has the difference of their variances.
        double? Noise(double? own, double? other) =>
            other * other + (sharesEvents ? -1 : 1) * own * own is { } variance ? Math.Sqrt(Math.Abs(variance)) : null;

        var both = nominal.Zip(varied).ToList();
        Name = name;
        Source = source;
        Shift = both.ConvertAll(each => each.Second.Value - each.First.Value);
        ShiftError = both.ConvertAll(each => Noise(each.First.Error, each.Second.Error));
    }

    /// <summary>The variation's name.</summary>
    /// <example>tight DCA</example>
    public string Name { get; }

    /// <summary>The source that it belongs to.</summary>
    /// <example>track quality</example>
    public string Source { get; }

    /// <summary>The varied value less the nominal one; null where either is missing.</summary>
    /// <example>[0.021, -0.05]</example>
    public IReadOnlyList<double?> Shift { get; }

    /// <summary>Barlow's statistical error of the shift: the root of the difference of the two variances.</summary>
    /// <example>[0.015, 0.02]</example>
    public IReadOnlyList<double?> ShiftError { get; }

    /// <summary>Whether the shift is more than twice that error; null where either is missing.</summary>
    /// <example>[false, true]</example>
    public IReadOnlyList<bool?> Significant =>
    [
        .. Shift.Zip(ShiftError, (shift, error) =>
            shift + error is null ? (bool?)null : Math.Abs(shift!.Value) > SignificantFrom * error),
    ];

    /// <summary>Why the variation has no result at all; null if it has one.</summary>
    /// <example>The data do not determine radius: the error is as large as the value.</example>
    public string? Error { get; private init; }

    /// <summary>What to know about the varied fit.</summary>
    /// <example>["lambda is within three errors of 0, so the peak may be a fluctuation."]</example>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal static VariationShift Failed(string name, string source, int values, string error)
    {
        var none = new (double?, double?)[values];
        return new(name, source, none, none, sharesEvents: true) { Error = error };
    }
}

/// <summary>The systematic error from one source.</summary>
public sealed class SourceError
{
    internal SourceError(string name, VariationShift[] variations, SystematicsRule rule)
    {
        var significant = Array.ConvertAll(variations, each => each.Significant);
        double? At(int index)
        {
            double Size(VariationShift each, int place) =>
                rule == SystematicsRule.Significant && significant[place][index] == false
                    ? 0
                    : Math.Abs(each.Shift[index]!.Value);

            return variations.Any(each => each.Shift[index] is null) ? null
                : rule == SystematicsRule.Rms ? Math.Sqrt(variations.Select(Size).Average(size => size * size))
                : variations.Select(Size).Max();
        }

        Name = name;
        Error = [.. Enumerable.Range(0, variations[0].Shift.Count).Select(At)];
    }

    /// <summary>The source's name.</summary>
    /// <example>track quality</example>
    public string Name { get; }

    /// <summary>Its error on each value; null where one of its shifts is.</summary>
    /// <example>[0.021, 0.05]</example>
    public IReadOnlyList<double?> Error { get; }
}

/// <summary>
/// A source's error is the `largest` of its shifts, their `rms`, or the largest of those that are `significant` in
/// Barlow's test. `none` skips the variations, which is quicker.
/// </summary>
public enum SystematicsRule
{
    /// <summary>The largest size of a shift.</summary>
    Largest,

    /// <summary>The root mean square of the shifts.</summary>
    Rms,

    /// <summary>The largest size of a significant shift, or 0.</summary>
    Significant,

    /// <summary>No systematic errors.</summary>
    None,
}
