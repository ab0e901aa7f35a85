using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>An observable's tracks in the current lineup, and the cell of any pair in double precision.</summary>
internal sealed class ExactPairs(KernelSetup setup)
{
    private readonly Variable _variable = setup.Observable.Variable;
    private readonly TrackColumns _particles = new(setup.Weighing);
    private readonly TrackColumns _partners = new(setup.Weighing);

    public void Fill(LinedUpTracks tracks) => ColumnsOf(tracks).Fill(tracks, (_variable as PairVariable)?.Coordinate);

    [MethodImpl(Compile.Inline)]
    public TrackColumns ColumnsOf(LinedUpTracks tracks) => tracks.Set == setup.Particles ? _particles : _partners;

    /// <summary>What a pair of a tile adds to a collector, rounded as in the vector loop.</summary>
    [MethodImpl(Compile.Inline)]
    public long WeightOf(in PairTile tile, int row, int column, Collector into) => setup.Weighing is null
        ? 1
        : (long)MathF.Round(ColumnsOf(tile.Rows.Tracks)[TrackColumns.Weight, row]
            * (ColumnsOf(tile.Columns.Tracks)[TrackColumns.WeightWithEvent, column] * into.Factor));

    /// <summary>The cell of a pair of a tile. Its row is the first track, unless the two are exchanged.</summary>
    [MethodImpl(Compile.Hot)]
    public int CellOf(in PairTile tile, int row, int column, bool isExchanged)
    {
        ref readonly var a = ref tile.Rows.Tracks.Rows[row].Momentum;
        ref readonly var b = ref tile.Columns.Tracks.Rows[column].Momentum;
        if (_variable is InvariantQ)
        {
            return setup.Axes.CellOf(a + b, Math.Sqrt(Kinematics.QSquared(a, b, setup.PartnersDifferInMass)));
        }

        if (_variable is OutSideLong)
        {
            var (outward, sideward, along) = Kinematics.OutSideLong(a, b);
            return setup.Axes.CellOf(a + b, outward, sideward, along);
        }

        var ofRow = ColumnsOf(tile.Rows.Tracks).CoordinateOf(row);
        var ofColumn = ColumnsOf(tile.Columns.Tracks).CoordinateOf(column);
        var (first, second) = isExchanged ? (ofColumn, ofRow) : (ofRow, ofColumn);
        var variable = (PairVariable)_variable;
        return setup.Axes.OfVariable.Length == 1
            ? setup.Axes.CellOf(a + b, variable.Of(first, second, 0))
            : setup.Axes.CellOf(a + b, variable.Of(first, second, 0), variable.Of(first, second, 1));
    }
}
