using System.Text.Json.Serialization;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Fitting;

/// <summary>A model, and the bins to fit it to.</summary>
internal record FitSpec : ICheckable
{
    /// <summary>The shape of the peak. By default `gaussian`.</summary>
    /// <example>gaussian</example>
    public FitModel Model { get; init; }

    /// <summary>
    /// Only bins wholly above this are fitted, in GeV; with three axes, in the length of q. By default 0.
    /// </summary>
    /// <example>0.02</example>
    public double? Min { get; init; }

    /// <summary>Only bins wholly below this on each axis are fitted, in GeV. By default the last edge.</summary>
    /// <example>0.5</example>
    public double? Max { get; init; }

    /// <summary>The start of an interval, such as a resonance, whose bins are left out, in GeV.</summary>
    /// <example>0.3</example>
    public double? ExcludeMin { get; init; }

    /// <summary>The end of that interval, in GeV. A bin that only overlaps it is left out too.</summary>
    /// <example>0.36</example>
    public double? ExcludeMax { get; init; }

    /// <summary>For one axis: a factor on the whole model. By default `none`.</summary>
    /// <example>linear</example>
    public FitBackground Background { get; init; }

    /// <summary>For `q` of identical particles: their Coulomb repulsion. By default `none`.</summary>
    /// <example>gamow</example>
    public CoulombFactor Coulomb { get; init; }

    /// <summary>The cumulant to fit: `exact` for pairs and `shape` for triplets, which are the defaults.</summary>
    /// <example>shape</example>
    [JsonPropertyOrder(2)]
    public Correction? Correction { get; init; }

    public virtual void Check(Faults faults)
    {
        faults.Require(Min is not < 0, "min", "Must be at least 0.");
        faults.Require(!(Max <= (Min ?? 0)), "max", $"Must be above min ({Min ?? 0}).");
        faults.Require(ExcludeMin is not null || ExcludeMax is null, "excludeMin", "Is needed with excludeMax.");
        faults.Require(ExcludeMin is null || ExcludeMax > ExcludeMin, "excludeMax", "Must be given, above excludeMin.");
    }

    /// <summary>Finds what cannot be fitted to this observable, whatever its counts.</summary>
    public void CheckAgainst(AnalysisSpec spec, ObservableSpec observable, Faults faults)
    {
        if (!observable.Variable.UsesQ)
        {
            var allowed = string.Join(", ", Variable.All.Where(variable => variable.UsesQ));
            faults.Add("observable", $"Is of {observable.Variable}. Only these can be fitted: {allowed}.");
            return;
        }

        var (hasOneAxis, particles) = (observable.Variable.Axes.Count == 1, observable.Particles ?? spec.Particles);
        faults.Require(
            spec.Mixing.Scheme == MixingScheme.Ring, "observable", "Fits need the jackknife, and so ring mixing.");
        faults.Require(hasOneAxis || Model == FitModel.Gaussian, "model", "Allowed with three axes: gaussian.");
        faults.Require(
            observable.Order == 2 || Model != FitModel.Levy, "model", "Allowed for triplets: gaussian, exponential.");
        faults.Require(
            Correction is null or Cumulants.Correction.Shape
                || (Correction == Cumulants.Correction.Exact && observable.Order == 2),
            "correction",
            observable.Order == 2
                ? "Allowed in a fit of pairs: exact, shape."
                : "Allowed in a fit of triplets: shape. Pair correlations leak into the others, and bias the radius.");
        faults.Require(hasOneAxis || Background == FitBackground.None, "background", "Allowed with three axes: none.");
        faults.Require(
            Coulomb == CoulombFactor.None || (observable is { Variable: InvariantQ, Partners: null }
                && particles is { OneCharge: not (null or 0), OneMass: > 0 }),
            "coulomb",
            "Applies only to q, for pairs of one charged species.");
    }

    /// <summary>Whether a bin lies in the range, and clear of the excluded interval.</summary>
    public bool Takes(BinBox bin)
    {
        static double Length(double[] corner) => Math.Sqrt(corner.Sum(component => component * component));

        var (low, high) = (Length(bin.Low), Length(bin.High));
        return low >= RoundingMargin.Lower(Min ?? 0)
            && !(RoundingMargin.Lower(bin.High.Max()) > Max)
            && !(RoundingMargin.Lower(high) > ExcludeMin && low < RoundingMargin.Lower(ExcludeMax ?? 0));
    }
}

/// <summary>The peak is exp(−(QR/ħc)^α): α is 2 for `gaussian`, 1 for `exponential`, and free for `levy`.</summary>
internal enum FitModel
{
    Gaussian,
    Exponential,
    Levy,
}

/// <summary>`linear` multiplies the model by 1 + slope · Q.</summary>
internal enum FitBackground
{
    None,
    Linear,
}

/// <summary>`gamow` is the form of Bowler and Sinyukov, with the Coulomb factor of a point source.</summary>
internal enum CoulombFactor
{
    None,
    Gamow,
}
