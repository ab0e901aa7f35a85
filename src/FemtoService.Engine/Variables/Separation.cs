namespace FemtoService.Engine.Variables;

/// <summary>How far apart a pair's tracks are in one coordinate.</summary>
internal abstract class Separation(string name, string description, TrackVariable coordinate, VariableAxis axis)
    : PairVariable(name, description, coordinate, axis)
{
    // Tracks that are exactly opposite belong in the bin that ends at half the period.
    private const double ShortOfOpposite = 1e-9;

    /// <summary>The length of a full turn, if the coordinate is an angle.</summary>
    public virtual double Period => double.PositiveInfinity;

    public sealed override double Of(double first, double second, int axis)
    {
        var difference = Math.Abs(first - second);
        return Math.Min(Math.Min(difference, Period - difference), Period / 2 - ShortOfOpposite);
    }
}
