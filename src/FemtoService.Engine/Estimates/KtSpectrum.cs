using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Estimates;

/// <summary>The means of kT and mT in a slice, in GeV; null where it is empty, and mT if the masses differ.</summary>
internal readonly record struct SliceMean(double? Kt, double? Mt);

/// <summary>The weighted distribution in kT of the siblings that an observable's bins hold.</summary>
internal sealed class KtSpectrum
{
    private const int Boosts = 3;

    private readonly double[] _sliceEdges;
    private readonly double? _mass;

    // For each narrow bin of kT: its center, its siblings, and those of them in the lowest bin of every axis.
    private readonly (double Kt, double All, double Closest)[] _bins;

    /// <param name="spec">The spec of the analysis.</param>
    /// <param name="observable">One that has a spectrum.</param>
    /// <param name="counts">Those of its spectra, in every subsample of a range.</param>
    public KtSpectrum(AnalysisSpec spec, ObservableSpec observable, IEnumerable<ObservableCounts> counts)
    {
        var counted = spec.WithAllHistograms();
        var edges = counted.Observables[counted.IndexOf(CountedSpec.SpectraOf(observable)[0])].Slices!.BinEdges();
        _sliceEdges = CountedSpec.KtEdges(observable, spec);
        _mass = observable.MeanMass(spec.Particles);

        // A last slice may be left as good as open, and the middle of that would be far from any pair.
        static double Center(double low, double high) => (low + Math.Clamp(CountedSpec.HighestKt, low, high)) / 2;

        _bins = [.. edges.Zip(edges.Skip(1), (low, high) => (Center(low, high), 0.0, 0.0))];
        foreach (var total in counts.Select(each => each.Total()))
        {
            var (siblings, unit) = (total.Sibling.Bins, total.SiblingUnit);
            var cells = siblings.Length / _bins.Length;
            for (var cell = 0; cell < siblings.Length; cell++)
            {
                _bins[cell / cells].All += unit * siblings[cell];
                _bins[cell / cells].Closest += cell % cells == 0 ? unit * siblings[cell] : 0;
            }
        }
    }

    /// <summary>One for each slice that a result shows.</summary>
    public SliceMean[] Means(ClosedRange? merged) => merged is { } slices
        ? [MeanIn(slices)]
        : [.. Enumerable.Range(0, _sliceEdges.Length - 1).Select(slice => MeanIn(new(slice, slice)))];

    public SliceMean MeanIn(ClosedRange slices)
    {
        var bins = In(slices);
        var weight = bins.Sum(bin => bin.All);
        double? Mean(Func<double, double> of) => weight > 0 ? bins.Sum(bin => bin.All * of(bin.Kt)) / weight : null;

        return new(Mean(kt => kt), _mass is { } mass ? Mean(kt => double.Hypot(kt, mass)) : null);
    }

    /// <summary>
    /// γ = mT / m of the pairs at low q, for each of a few equal shares of them. If there are none, all pairs stand in.
    /// </summary>
    public double[] LorentzFactors(ClosedRange slices)
    {
        var bins = In(slices);
        var hasClosest = bins.Any(bin => bin.Closest > 0);
        var weights = Array.ConvertAll(bins, bin => Math.Max(hasClosest ? bin.Closest : bin.All, 0));
        var (sums, total, before) = (new double[Boosts], weights.Sum(), 0.0);
        foreach (var (bin, weight) in bins.Zip(weights))
        {
            var (from, to) = (Boosts * before / total, Boosts * (before += weight) / total);
            for (var share = 0; share < Boosts; share++)
            {
                sums[share] += Math.Max(Math.Min(to, share + 1) - Math.Max(from, share), 0) * bin.Kt;
            }
        }

        return Array.ConvertAll(sums, kt => total > 0 ? double.Hypot(kt / _mass!.Value, 1) : 1);
    }

    private (double Kt, double All, double Closest)[] In(ClosedRange slices) =>
        Array.FindAll(_bins, bin => bin.Kt >= _sliceEdges[slices.Min] && bin.Kt < _sliceEdges[slices.Max + 1]);
}
