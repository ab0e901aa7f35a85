namespace FemtoService.Engine.Fitting;

/// <summary>
/// The local minima of χ² over radii from one too small for the whole range to one too large for its first bin. At each
/// radius, the model is nearly linear in the norm and in its products with λ and a background's strength, and linear
/// in b.
/// </summary>
internal sealed class StartingPoints(LeastSquares squares, FittedBins fitted)
{
    private const int Radii = 40;
    private const int Most = 3;

    // Those of a Gaussian background, as shares of the range.
    private static readonly double[] Widths = [0.15, 0.3, 0.6];

    private readonly ModelParameters _parameters = fitted.Model.Parameters;

    public IEnumerable<double[]> Find()
    {
        var highs = fitted.Bins.Select(bin => fitted.Model.Bins[bin].High.Max()).ToList();
        var (least, most) = (0.5 * Constants.HbarC / highs.Max(), 2 * Constants.HbarC / highs.Min());
        var widths = _parameters.Has(ModelParameters.Width) ? Widths : Widths[..1];
        var guesses = Enumerable.Range(0, Radii).Select(step => least * Math.Pow(most / least, step / (Radii - 1.0)))
            .Select(radius => widths.Select(share => Guess(radius, share * highs.Max()))
                .Select(guess => (Values: guess, Rank: squares.Rank(guess))).MinBy(guess => guess.Rank))
            .ToList();
        var ranks = guesses.ConvertAll(guess => guess.Rank);
        return Enumerable.Range(0, Radii)
            .Where(at => ranks[at] <= ranks[Math.Max(at - 1, 0)..Math.Min(at + 2, Radii)].Min())
            .OrderBy(at => ranks[at]).Take(Most).Select(at => guesses[at].Values);
    }

    private double[] Guess(double radius, double width)
    {
        string[] linear = [.. _parameters.Names.Where(name => !ModelParameters.IsUnsigned(name) && name != "norm")];
        var shape = _parameters.Clamp(_parameters.Names
            .Select(name => name switch { "alpha" => 1.5, ModelParameters.Width => width, _ => radius }));
        var plain = linear.Aggregate(_parameters.With(shape, "norm", 1), (all, name) => _parameters.With(all, name, 0));
        double[] flat = [.. squares.Weighted(plain)];
        double[] BeyondFlat(string name) =>
            [.. LeastSquares.Subtract(squares.Weighted(_parameters.With(plain, name, 1)), flat)];

        var (withPulls, withEachOther) = LeastSquares.Products([flat, .. linear.Select(BeyondFlat)], squares.Pulls);
        var found = withEachOther.Solve(withPulls);
        var guess = _parameters.With(plain, "norm", found[0]);
        foreach (var (index, name) in linear.Index())
        {
            guess = _parameters.With(guess, name, found[index + 1] / (name == "b" ? 1 : found[0]));
        }

        return _parameters.Clamp(guess);
    }
}
