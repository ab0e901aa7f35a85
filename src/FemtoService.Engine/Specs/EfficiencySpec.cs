namespace FemtoService.Engine.Specs;

/// <summary>
/// The share of tracks that are reconstructed, in bins [low, high) of pT and η. A track is weighted by its inverse.
/// Every selected track must lie in a bin whose value is not 0.
/// </summary>
public sealed record EfficiencySpec
{
    private const int MaxValues = 100_000;

    // Fakes can bring a value above 1. Far above that, it is in percent.
    private const double Highest = 2;
    private const double Lowest = 1e-6;

    /// <summary>The edges in pT, ascending, in GeV.</summary>
    /// <example>[0.15, 0.3, 4]</example>
    public required IReadOnlyList<double> Pt { get; init; }

    /// <summary>The edges in pseudorapidity, ascending.</summary>
    /// <example>[-0.8, 0, 0.8]</example>
    public required IReadOnlyList<double> Eta { get; init; }

    /// <summary>A row for each bin in pT, with a fraction for each bin in η.</summary>
    /// <example>[[0.5, 0.55], [0.8, 0.82]]</example>
    public required IReadOnlyList<IReadOnlyList<double>> Values { get; init; }

    /// <summary>Compares the lists by their content, which a record would not.</summary>
    public bool Equals(EfficiencySpec? other) =>
        other is not null
        && Pt.SequenceEqual(other.Pt)
        && Eta.SequenceEqual(other.Eta)
        && Values.SelectMany(row => row).SequenceEqual(other.Values.SelectMany(row => row));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Pt.Count, Eta.Count);

    internal void Check(Faults faults)
    {
        const string Edges = "Give at least two edges, which ascend strictly.";
        faults.Require(Pt.Count >= 2 && AxisSpec.Ascend(Pt), "pt", Edges);
        faults.Require(Eta.Count >= 2 && AxisSpec.Ascend(Eta), "eta", Edges);
        if (Pt.Count < 2 || Eta.Count < 2)
        {
            return;
        }

        var (rows, columns) = (Pt.Count - 1, Eta.Count - 1);
        faults.Require((long)rows * columns <= MaxValues, "values", $"Give at most {MaxValues} values.");
        faults.Require(
            Values.Count == rows && Values.All(row => row.Count == columns),
            "values",
            $"Give {Plural.Of(rows, "[row|rows]")}, one for each bin in pt, of {Plural.Of(columns, "[value|values]")} "
                + "each, one for each bin in eta.");
        faults.Require(
            Values.All(row => row.All(value => value is 0 or (>= Lowest and <= Highest))),
            "values",
            $"Must be fractions, not percent: from {Lowest} to {Highest}, or 0 where no track is selected.");
    }
}
