using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Selection;

/// <summary>Gives a selection's tracks their weights. A track that can have none ends the analysis.</summary>
/// <param name="spec">The selection.</param>
/// <param name="field">Its path in the spec.</param>
internal sealed class SelectionWeights(SelectionSpec spec, string field)
{
    // Products of eight weights, and the squares of five, must stay finite.
    private const double Heaviest = 1e20;

    private readonly (AxisBinning Pt, AxisBinning Eta)? _table = spec.Efficiency is { } efficiency
        ? (AxisBinning.Lowered([.. efficiency.Pt]), AxisBinning.Lowered([.. efficiency.Eta]))
        : null;

    /// <exception cref="FaultsException">The event has no weight that can be used.</exception>
    public static double OfEvent(in EventValues values, string column) =>
        values[column] is var weight && Math.Abs(weight) <= Heaviest
            ? weight
            : throw Unusable("eventWeight", "An event", column, weight, "eventCuts");

    /// <exception cref="FaultsException">A track has no weight that can be used.</exception>
    [MethodImpl(Compile.Hot)]
    public void Fill(ReadOnlySpan<int> tracks, EventTracks source, Span<double> weights)
    {
        var values = spec.TrackWeight is { } column ? source.Column(column) : [];
        for (var next = 0; next < tracks.Length; next++)
        {
            var weight = spec.TrackWeight is null ? 1 : values[tracks[next]];
            if (!(Math.Abs(weight) <= Heaviest))
            {
                throw Unusable(field + ".trackWeight", "A selected track", spec.TrackWeight!, weight, field + ".cuts");
            }

            weights[next] = _table is null ? weight : weight / EfficiencyOf(source.MomentumOf(tracks[next]));
        }
    }

    private static FaultsException Unusable(string field, string subject, string column, double weight, string cuts) =>
        new(
            field,
            $"{subject} has {(double.IsNaN(weight) ? "no finite value" : $"the value {weight}")} in the column "
                + $"'{column}', and a weight must be a number from {-Heaviest} to {Heaviest}. To leave out any "
                + $"such, give '{column}' an interval in {cuts}.");

    [MethodImpl(Compile.Inline)]
    private double EfficiencyOf(Momentum momentum)
    {
        var (row, column) = (_table!.Value.Pt.Find(momentum.Pt), _table.Value.Eta.Find(momentum.Eta));
        return row < 0 || column < 0 ? throw NoEfficiency(momentum, "outside the table")
            : spec.Efficiency!.Values[row][column] is > 0 and var value ? value
            : throw NoEfficiency(momentum, "in a bin whose efficiency is 0");
    }

    private FaultsException NoEfficiency(Momentum momentum, string where) => new(
        $"{field}.efficiency",
        $"A selected track, with pT = {momentum.Pt:G4} GeV and η = {momentum.Eta:G4}, lies {where}. Give the table a "
            + $"value there, or cut such tracks away with {field}.pt and {field}.eta.");
}
