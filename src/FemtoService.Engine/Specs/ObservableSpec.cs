using System.Text.RegularExpressions;

namespace FemtoService.Engine.Specs;

/// <summary>One histogram of pairs or triplets.</summary>
internal sealed partial record ObservableSpec
{
    /// <summary>The name in the cumulants route: up to 64 letters, digits, spaces and `_ . + -`.</summary>
    /// <example>pairs</example>
    public required string Name { get; init; }

    /// <summary>What is histogrammed. It also sets the order.</summary>
    /// <example>q</example>
    public required Variable Variable { get; init; }

    /// <summary>The binning, one axis. By default 50 bins for pairs and 25 for triplets, up to 1 GeV.</summary>
    public IReadOnlyList<AxisSpec>? Axes { get; init; }

    /// <summary>The number of tracks in a combination.</summary>
    internal int Order => Variable == Variable.Q ? 2 : 3;

    private IReadOnlyList<AxisSpec> AxesOrDefault => Axes ?? [new AxisSpec { Bins = Order == 2 ? 50 : 25, Max = 1 }];

    public ObservableSpec WithDefaults() => this with { Axes = [.. AxesOrDefault.Select(axis => axis.WithDefaults())] };

    public double[] BinEdges() => AxesOrDefault[0].BinEdges();

    public void Check(Faults faults)
    {
        faults.Require(
            NamePattern().IsMatch(Name),
            "name",
            "Must be 1 to 64 letters, digits, spaces and _ . + -, starting with a letter, a digit, + or -.");
        faults.Require(AxesOrDefault.Count == 1, "axes", "Give exactly one axis.");
        foreach (var (index, axis) in AxesOrDefault.Index())
        {
            axis.Check(faults.In($"axes[{index}]"));
        }
    }

    [GeneratedRegex(@"\A[\p{L}\p{N}+-][\p{L}\p{N} _.+-]{0,63}\z")]
    private static partial Regex NamePattern();
}

/// <summary>
/// In GeV: `q` is a pair's invariant momentum difference Q; `ghpAverage` is the root mean square of a triplet's three
/// Q, and `ghpMax` the largest of them.
/// </summary>
internal enum Variable
{
    Q,
    GhpAverage,
    GhpMax,
}
