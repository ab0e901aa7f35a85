
namespace FemtoService.Engine.Variables;

/// <summary>A function of one coordinate of each track of a pair. The coordinate is computed once a track.</summary>
internal abstract class PairVariable(
    string name, string description, TrackVariable coordinate, params VariableAxis[] axes)
    : Variable(name, description, axes)
{
    internal override int Order => 2;

    internal override bool TakesCharge => true;

    public TrackVariable Coordinate => coordinate;

    /// <summary>The pair's value on one of the axes.</summary>
    public abstract double Of(double first, double second, int axis);
}
