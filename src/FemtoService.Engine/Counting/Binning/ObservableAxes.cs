using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>An observable's axes in double precision, which have the last word on a combination's bin.</summary>
internal sealed class ObservableAxes
{
    private readonly int _orderSquared;
    private readonly double _sliceMass;

    /// <param name="observable">With its defaults filled in.</param>
    /// <param name="meanMass">The mean mass of a combination's tracks; null if it varies.</param>
    public ObservableAxes(ObservableSpec observable, double? meanMass)
    {
        var isOfQ = observable.Variable is InvariantQ or SizeVariable;
        _orderSquared = observable.Order * observable.Order;
        _sliceMass = observable.Slices?.Variable == SliceVariable.MT ? meanMass!.Value : 0;
        OfVariable = Array.ConvertAll(
            observable.VariableEdges(), edges => isOfQ ? new AxisBinning(edges) : AxisBinning.Lowered(edges));
        Slices = observable.Slices is { } slices ? AxisBinning.Lowered(slices.BinEdges()) : null;
        Grid = new CellGrid(Slices is null ? OfVariable : [Slices, .. OfVariable]);
    }

    public AxisBinning[] OfVariable { get; }

    public AxisBinning? Slices { get; }

    public CellGrid Grid { get; }

    /// <summary>The slices' edges as squares of the summed pT; null without slices.</summary>
    public KeyEdges? SliceKeys => Slices is null ? null : KeyEdges.OfSquares(Slices.Edges, _orderSquared, _sliceMass);

    /// <summary>The cell of a combination, from the sum of its tracks and the variable's values.</summary>
    [MethodImpl(Compile.Hot)]
    public int CellOf(in FourMomentum sum, params ReadOnlySpan<double> values) => Slices is null
        ? Grid.CellOf(values)
        : CellInSlice(Math.Sqrt(sum.PtSquared / _orderSquared + _sliceMass * _sliceMass), values);

    [MethodImpl(Compile.Inline)]
    private int CellInSlice(double slice, ReadOnlySpan<double> values)
    {
        Span<double> all = [slice, 0, 0, 0];
        values.CopyTo(all[1..]);
        return Grid.CellOf(all);
    }
}
