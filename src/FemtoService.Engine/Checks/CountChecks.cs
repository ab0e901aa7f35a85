using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Checks;

/// <summary>Looks through the counts, a subsample at a time, for what would make a result misleading.</summary>
internal sealed class CountChecks
{
    private readonly AnalysisSpec _spec;
    private readonly List<(string Observable, ClosedRange Multiplicities)> _withoutReference = [];
    private readonly List<(string Observable, ClosedRange Multiplicities)> _canceling = [];
    private readonly SplitTrackCheck?[] _splitTracks;
    private readonly RoundingCheck[] _rounding;
    private readonly bool[] _hasCounts;

    public CountChecks(AnalysisSpec declared)
    {
        _spec = declared.WithConjugates();
        _splitTracks = [.. _spec.Observables.Select(each => SplitTrackCheck.For(each, _spec))];
        _rounding = [.. _spec.Observables.Select(each => new RoundingCheck(each))];
        _hasCounts = new bool[_spec.Observables.Count];
    }

    /// <param name="multiplicities">The N of a subsample.</param>
    /// <param name="histograms">All that was counted in it.</param>
    public void Add(ClosedRange multiplicities, ObservableCounts[] histograms)
    {
        foreach (var (observable, counts) in histograms.Take(_hasCounts.Length).Index())
        {
            Add(observable, multiplicities, counts);
        }
    }

    private void Add(int observable, ClosedRange multiplicities, ObservableCounts counts)
    {
        var total = counts.Total();
        _splitTracks[observable]?.Add(counts);
        _rounding[observable].Add(total);
        _hasCounts[observable] |= total.Sibling.Bins.AsSpan().ContainsAnyExcept(0);
        if (_spec.Mixing.Scheme == MixingScheme.None)
        {
            return;
        }

        if (new Estimator(_spec.Observables[observable]).LacksReference(total))
        {
            _withoutReference.Add((_spec.Observables[observable].Name, multiplicities));
        }
        else if (CancelingWeights.AreIn(counts))
        {
            _canceling.Add((_spec.Observables[observable].Name, multiplicities));
        }
    }

    /// <param name="earlier">The warnings from planning, whose findings are not repeated.</param>
    public List<string> Warnings(IReadOnlyList<string> earlier) =>
    [
        .. _withoutReference.GroupBy(entry => entry.Observable, entry => entry.Multiplicities, NoReference),
        .. _canceling.GroupBy(entry => entry.Observable, entry => entry.Multiplicities, Canceling),
        .. _spec.Observables.Zip(_splitTracks, SplitTracks).OfType<string>(),
        .. _rounding.Select(check => check.Warning).OfType<string>(),
        .. _spec.Observables.Where((_, index) => !_hasCounts[index])
            .Where(observable => !earlier.Any(warning => SelectionWarnings.ExplainsEmpty(warning, observable)))
            .Select(Empty),
    ];

    private string NoReference(string observable, IEnumerable<ClosedRange> multiplicities) =>
        $"For '{observable}', the particles are too rare to give mixed combinations"
        + $"{(_spec.Observables.Any(_spec.Weighs) ? ", or the weights cancel," : "")} at {Listing.Of(multiplicities)}. "
        + "Those events still count in the averages, but add 0 to every density. A higher mixing.depth or "
        + "mixing.minEvents may help.";

    private static string Canceling(string observable, IEnumerable<ClosedRange> multiplicities) =>
        $"For '{observable}', positive and negative weights nearly cancel among the mixed combinations at "
        + $"{Listing.Of(multiplicities)}. The cumulant of any range that includes those N, and its errors, may be far "
        + "off. Choose a range without them, or pool them with a higher mixing.minEvents.";

    private static string? SplitTracks(ObservableSpec observable, SplitTrackCheck? check) =>
        check?.Finding() is var (value, error, below)
            ? $"For '{observable.Name}', K2 below {below:G3} GeV is {value:F1} ± {error:F1}. That is significantly "
                + "above 1, which Bose-Einstein correlations cannot reach, and is the sign of split or duplicate "
                + "tracks. Reject close pairs with pairCuts, or widen the cuts that are set."
            : null;

    private static string Empty(ObservableSpec observable) =>
        $"'{observable.Name}': Every bin is empty. Check that its axes and slices cover the data, with momenta in GeV, "
        + "and that the selections and pairCuts leave any combinations.";
}
