using System.Text.Json.Serialization;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Fitting;

/// <summary>A model, and the bins to fit it to.</summary>
public record FitSpec : ICheckable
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

    /// <summary>A factor on the whole model. By default `none`.</summary>
    /// <example>linear</example>
    public FitBackground Background { get; init; }

    /// <summary>For pairs of charged particles: their Coulomb force. By default `none`.</summary>
    /// <example>finite</example>
    public CoulombFactor Coulomb { get; init; }

    /// <summary>What K is measured against. By default `mixed`, or `siblings` if no events were mixed.</summary>
    /// <example>siblings</example>
    [JsonPropertyOrder(6)]
    public ReferenceKind? Reference { get; init; }

    /// <summary>Parameters to hold at a value, joined by commas.</summary>
    /// <example>lambda:1,alpha:1.5</example>
    [JsonPropertyOrder(7)]
    public string? Fix { get; init; }

    /// <summary>Parameters to keep within a range, joined by commas. One end may be left open.</summary>
    /// <example>lambda:0..1,radius:2..</example>
    [JsonPropertyOrder(7)]
    public string? Bounds { get; init; }

    void ICheckable.Check(Faults faults) => Check(faults);

    internal List<ParameterLimit> Limits() =>
        [.. ParameterLimit.ParseFixed(Fix).Concat(ParameterLimit.ParseBounds(Bounds)).OfType<ParameterLimit>()];

    internal Estimation EstimationOf(AnalysisSpec spec, ObservableSpec observable) =>
        new(observable, ErrorMethod.Jackknife) { Reference = Reference ?? spec.Mixing.DefaultReference };

    internal virtual void Check(Faults faults)
    {
        faults.Require(Min is not < 0, "min", "Must be at least 0.");
        faults.Require(!(Max <= (Min ?? 0)), "max", $"Must be above min ({Min ?? 0}).");
        faults.Require(
            ExcludeMin is not null || ExcludeMax is null, "excludeMin", "Must be given too, if excludeMax is.");
        faults.Require(ExcludeMin is null || ExcludeMax > ExcludeMin, "excludeMax", "Must be above excludeMin.");
        faults.Require(!ParameterLimit.ParseFixed(Fix).Contains(null), "fix", ParameterLimit.FixSyntax);
        faults.Require(!ParameterLimit.ParseBounds(Bounds).Contains(null), "bounds", ParameterLimit.BoundsSyntax);
    }

    /// <summary>Finds what cannot be fitted to this observable, whatever its counts.</summary>
    internal virtual void CheckAgainst(AnalysisSpec spec, ObservableSpec observable, Faults faults)
    {
        if (!observable.Variable.CanBeFitted)
        {
            var allowed = string.Join(", ", Variable.All.Where(variable => variable.CanBeFitted));
            faults.Add("observable", $"Its variable, {observable.Variable}, cannot be fitted. These can: {allowed}.");
            return;
        }

        if (observable is { Order: 3, Partners: not null })
        {
            faults.Add(
                "observable",
                $"Its variable, {observable.Kind}, cannot be fitted: the model of K3 is for identical particles.");
            return;
        }

        faults.Require(
            spec.Mixing.Scheme != MixingScheme.Buffer,
            "observable",
            "A fit needs jackknife errors. Run the analysis again with ring mixing in place of the buffer.");
        faults.Require(
            observable.Order == 2 || Model != FitModel.Levy, "model", "Allowed for triplets: gaussian, exponential.");
        FitRules.CheckCoulomb(Coulomb, spec, observable, faults);
        FitRules.CheckLimits(this, new ModelParameters(this, observable), faults);
        EstimationOf(spec, observable).CheckReference(spec, faults);
    }

    /// <summary>Whether a bin lies in the range, and clear of the excluded interval.</summary>
    internal bool Takes(BinBox bin)
    {
        static double Length(double[] corner) => Math.Sqrt(corner.Sum(component => component * component));

        var (low, high) = (Length(bin.Low), Length(bin.High));
        return low >= RoundingMargin.Lower(Min ?? 0)
            && !(RoundingMargin.Lower(bin.High.Max()) > Max)
            && !(RoundingMargin.Lower(high) > ExcludeMin && low < RoundingMargin.Lower(ExcludeMax ?? 0));
    }
}

/// <summary>The peak is exp(−(QR/ħc)^α): α is 2 for `gaussian`, 1 for `exponential`, and free for `levy`.</summary>
public enum FitModel
{
    /// <summary>α = 2.</summary>
    Gaussian,

    /// <summary>α = 1.</summary>
    Exponential,

    /// <summary>α is fitted.</summary>
    Levy,
}

/// <summary>
/// `linear` multiplies the model by 1 + slope · Q, and `gaussian`, for minijets, by
/// 1 + backgroundHeight · exp(−Q² / 2 backgroundWidth²). With three axes, the length of q stands for Q.
/// </summary>
public enum FitBackground
{
    /// <summary>A constant norm.</summary>
    None,

    /// <summary>The norm times 1 + slope · Q.</summary>
    Linear,

    /// <summary>The norm times 1 + backgroundHeight · exp(−Q² / 2 backgroundWidth²).</summary>
    Gaussian,
}

/// <summary>
/// The form of Bowler and Sinyukov. `finite` takes the Coulomb factor of the source that is being fitted, and `gamow`
/// that of a point.
/// </summary>
public enum CoulombFactor
{
    /// <summary>No Coulomb repulsion.</summary>
    None,

    /// <summary>The repulsion of a point source.</summary>
    Gamow,

    /// <summary>The force within the fitted source, averaged over it.</summary>
    Finite,
}
