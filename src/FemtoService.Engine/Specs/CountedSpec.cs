using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Specs;

/// <summary>
/// Adds the histograms that an analysis counts beside its own observables, as further observables after those. Stored
/// counts go by their places, so neither their order nor their bins may change.
/// </summary>
internal static class CountedSpec
{
    /// <summary>Where the narrow bins of a spectrum end, in GeV, however far the slices reach.</summary>
    public const double HighestKt = 1e4;

    // A spectrum's bins are 10 MeV wide, or 2% of their kT. Their centers then give a mean to about 0.1%.
    private const double NarrowestBin = 0.01;
    private const double RelativeBin = 0.02;
    private const double HighestKtWithoutSlices = 10;

    /// <summary>The spec, which must have its defaults, and the conjugate of each observable that adds it.</summary>
    public static AnalysisSpec WithConjugates(this AnalysisSpec spec) => spec with
    {
        Observables =
        [
            .. spec.Observables,
            .. from each in spec.Observables.Index()
               where each.Item.AddConjugate
               select ConjugateOf(each.Item, spec) with { Field = $"observables[{each.Index}] (conjugate)" },
        ],
    };

    /// <summary>The same, and the spectra in kT that give the slices' means and the boost of three axes.</summary>
    public static AnalysisSpec WithAllHistograms(this AnalysisSpec spec)
    {
        var measured = spec.WithConjugates().Observables;
        return spec with
        {
            Observables = [.. measured, .. measured.Where(HasSpectrum).Select(each => SpectrumOf(each, spec))],
        };
    }

    /// <summary>The names of the histograms whose densities an observable adds up.</summary>
    public static string[] PartsOf(ObservableSpec observable) =>
        observable.AddConjugate ? [observable.Name, ConjugateName(observable)] : [observable.Name];

    /// <summary>The names of their spectra in kT, if they have any.</summary>
    public static string[] SpectraOf(ObservableSpec observable) =>
        HasSpectrum(observable) ? Array.ConvertAll(PartsOf(observable), SpectrumName) : [];

    /// <summary>The edges of an observable's slices in kT, also if they are given in mT.</summary>
    public static double[] KtEdges(ObservableSpec observable, AnalysisSpec spec)
    {
        var mass = observable.Slices?.Variable == SliceVariable.MT ? observable.MeanMass(spec.Particles)!.Value : 0;
        return Array.ConvertAll(
            observable.Slices?.BinEdges() ?? [0, HighestKtWithoutSlices],
            edge => mass == 0 ? edge : Math.Sqrt(Math.Max(edge * edge - mass * mass, 0)));
    }

    private static bool HasSpectrum(ObservableSpec observable) =>
        observable.Slices is not null || observable.Variable is OutSideLong;

    // No name that a user gives has parentheses.
    private static string ConjugateName(ObservableSpec observable) => $"{observable.Name} (conjugate)";

    private static string SpectrumName(string histogram) => $"{histogram} (kT)";

    private static ObservableSpec ConjugateOf(ObservableSpec observable, AnalysisSpec spec) => observable with
    {
        Name = ConjugateName(observable),
        AddConjugate = false,
        Role = HistogramRole.Conjugate,
        Particles = (observable.Particles ?? spec.Particles).Conjugate(),
        Partners = observable.Partners?.Conjugate(),
    };

    /// <summary>One bin spans each axis. Three axes have two, of which the first is the lowest fifth.</summary>
    private static ObservableSpec SpectrumOf(ObservableSpec observable, AnalysisSpec spec)
    {
        AxisSpec Merged(double[] edges) => new()
        {
            Edges = observable.Variable is OutSideLong
                ? [edges[0], double.Lerp(edges[0], edges[^1], 0.2), edges[^1]]
                : [edges[0], edges[^1]],
        };

        var slices = KtEdges(observable, spec);
        SortedSet<double> edges = [.. slices];
        for (var kt = 0.0; kt < HighestKt; kt += Math.Max(NarrowestBin, RelativeBin * kt))
        {
            if (kt > slices[0] && kt < slices[^1] && !slices.Any(edge => Math.Abs(edge - kt) < NarrowestBin / 4))
            {
                edges.Add(kt);
            }
        }

        return observable with
        {
            Name = SpectrumName(observable.Name),
            AddConjugate = false,
            Role = observable.WaveFunction is null ? HistogramRole.Spectrum : HistogramRole.SpectrumWithPoints,
            WaveFunction = null,
            Weight = Weight.None,
            Axes = Array.ConvertAll(observable.VariableEdges(), Merged),
            Slices = new() { Edges = [.. edges] },
        };
    }
}

internal enum HistogramRole
{
    Declared,
    Conjugate,

    /// <summary>Of the siblings alone.</summary>
    Spectrum,

    /// <summary>The same, of the tracks that a wave function takes.</summary>
    SpectrumWithPoints,
}
