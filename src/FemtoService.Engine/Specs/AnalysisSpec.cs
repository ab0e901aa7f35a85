using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Specs;

/// <summary>What to measure, and on which tracks.</summary>
public record AnalysisSpec : ICheckable
{
    private const int MaxObservables = 32;

    // The Star holds a center's neighbors for each bin and each event around it.
    private const int MaxNeighborCells = 1_000_000;

    /// <summary>The region Ω. Tracks outside it are ignored altogether. By default, everything.</summary>
    public SelectionSpec Acceptance { get; init; } = new();

    /// <summary>The accepted tracks that the multiplicity N counts. By default, pi+ and pi-.</summary>
    public SelectionSpec Multiplicity { get; init; } = new();

    /// <summary>The accepted tracks that are correlated, whose number is the count n. By default, pi+.</summary>
    public SelectionSpec Particles { get; init; } = new();

    /// <summary>
    /// The histograms to measure. By default `pairs` (q, 50 bins) and `triplets` (ghpAverage, 25 bins), up to 1 GeV.
    /// </summary>
    public IReadOnlyList<ObservableSpec> Observables { get; init; } =
    [
        new() { Name = "pairs", Variable = new InvariantQ() },
        new() { Name = "triplets", Variable = new GhpAverage() },
    ];

    /// <summary>Ranges of N that you will ask for. No pool of rare N reaches across their edges.</summary>
    public IReadOnlyList<MultiplicityClass> Classes { get; init; } = [];

    /// <summary>How events are grouped and mixed.</summary>
    public MixingSpec Mixing { get; init; } = new();

    /// <summary>What is held fixed within a subsample.</summary>
    /// <example>multiplicity</example>
    public Conditioning Conditioning { get; init; } = Conditioning.Multiplicity;

    /// <summary>
    /// Whether to accumulate the counters for the paper's own errors, which takes longer. Always true with a buffer.
    /// </summary>
    /// <example>false</example>
    public bool ProductCounters { get; init; }

    /// <summary>The close-pair cuts, for all combinations of tracks. By default none.</summary>
    public PairCutSpec PairCuts { get; init; } = new();

    /// <summary>
    /// Intervals of event columns, by their names. `sphericity` is that of the accepted tracks. An event without a
    /// value fails the cut.
    /// </summary>
    /// <example>{"centrality": {"max": 10}}</example>
    public IReadOnlyDictionary<string, Interval>? EventCuts { get; init; }

    /// <summary>The event column that holds each event's weight, which may be negative. By default none.</summary>
    /// <example>weight</example>
    public string? EventWeight { get; init; }

    /// <summary>Whether any observable sums weights. Every track and event then has one, though it may be 1.</summary>
    internal bool HasWeights => Observables.Any(SumsWeights);

    /// <summary>Every selection that is written out, with its path.</summary>
    internal IEnumerable<(string Field, SelectionSpec Selection)> Selections =>
        [("acceptance", Acceptance), ("multiplicity", Multiplicity), .. CombinedSelections];

    /// <summary>Those of particles and partners. The analysis's own particles come first.</summary>
    internal IEnumerable<(string Field, SelectionSpec Selection)> CombinedSelections
    {
        get
        {
            yield return ("particles", Particles);
            foreach (var (index, observable) in Observables.Index())
            {
                if (observable.Particles is { } particles)
                {
                    yield return ($"{FieldOf(index)}.particles", particles);
                }

                if (observable.Partners is { } partners)
                {
                    yield return ($"{FieldOf(index)}.partners", partners);
                }
            }
        }
    }

    /// <summary>Whether an observable's counters hold sums of weights, or of its wave function.</summary>
    internal bool SumsWeights(ObservableSpec observable) => Weighs(observable) || observable.WaveFunction is not null;

    /// <summary>Whether an observable has weights of tracks or of events.</summary>
    internal bool Weighs(ObservableSpec observable) => EventWeight is not null || WeighsTracks(observable);

    internal bool WeighsTracks(ObservableSpec observable) =>
        (observable.Particles ?? Particles).HasWeights || observable.Partners is { HasWeights: true };

    internal string FieldOf(int observable) => Observables[observable].Field ?? $"observables[{observable}]";

    /// <summary>An observable's place in the list; −1 if none has that name.</summary>
    internal int IndexOf(string observable) => Observables.Select(each => each.Name).ToList().IndexOf(observable);

    /// <summary>A copy of the same type, with every default written out.</summary>
    internal AnalysisSpec WithDefaults()
    {
        var multiplicity = Multiplicity with { Species = Multiplicity.Species ?? ["pi+", "pi-"] };
        var particles = Particles with { Species = Particles.Species ?? ["pi+"] };
        return this with
        {
            Multiplicity = multiplicity,
            Particles = particles,
            Observables = [.. Observables.Select(observable => observable.WithDefaults(particles, multiplicity))],
            Mixing = Mixing.WithDefaults(),
            ProductCounters = ProductCounters || Mixing.Scheme == MixingScheme.Buffer,
        };
    }

    void ICheckable.Check(Faults faults) => Check(faults);

    internal virtual void Check(Faults faults)
    {
        Acceptance.Check(faults.In("acceptance"), isCombined: false);
        Multiplicity.Check(faults.In("multiplicity"), isCombined: false);
        Particles.Check(faults.In("particles"), isCombined: true);
        Mixing.Check(faults.In("mixing"), hasTriplets: Observables.Any(observable => observable.Order == 3));
        PairCuts.Check(faults.In("pairCuts"));
        Interval.Check(EventCuts, "eventCuts", faults);
        ColumnUse.Check(this, faults);
        var filled = WithDefaults();
        filled.CheckObservables(faults);
        filled.CheckWeights(faults);
        CheckClasses(faults);
        faults.Require(
            Mixing.Scheme != MixingScheme.None || Conditioning != Conditioning.MultiplicityAndCount,
            "conditioning",
            "With the mixing.scheme none, neither N nor n is held fixed. Leave this out, or mix events with ring.");
    }

    private void CheckObservables(Faults faults)
    {
        faults.Require(
            Observables.Count is >= 1 and <= MaxObservables,
            "observables",
            $"Give 1 to {MaxObservables} observables, or leave the field out for the defaults.");

        var names = new HashSet<string>();
        foreach (var (index, observable) in Observables.Index())
        {
            var here = faults.In($"observables[{index}]");
            observable.Check(here, Particles);
            here.Require(names.Add(observable.Name), "name", "Another observable has this name.");
            here.Require(
                observable.Variable is not OutSideLong || Mixing.Scheme != MixingScheme.Buffer,
                "variable",
                "qOutSideLong needs ring mixing, because its projections and fits need jackknife errors. Set "
                    + "mixing.scheme to ring.");
            here.Require(
                !observable.AddConjugate || Mixing.Scheme != MixingScheme.Buffer,
                "addConjugate",
                "Needs jackknife errors, as both charges come from the same events. Set mixing.scheme to ring.");
            CheckMixing(observable, here);
        }
    }

    private void CheckMixing(ObservableSpec observable, Faults faults)
    {
        faults.Require(
            observable.TakesProductCounters || !ProductCounters,
            "variable",
            Mixing.Scheme == MixingScheme.Buffer
                ? $"The buffer does not apply to {observable.Kind}, which needs jackknife errors. Set mixing.scheme "
                    + "to ring, or measure it in an analysis of its own."
                : $"Product counters do not apply to {observable.Kind}, which needs jackknife errors. Leave out "
                    + "productCounters, or measure it in an analysis of its own.");
        faults.Require(
            Mixing.Scheme != MixingScheme.None || !observable.HasCumulant || observable.WaveFunction is not null,
            "waveFunction",
            "With the mixing.scheme none, only a wave function gives a cumulant. Give one, or mix events with ring.");

        var mostBins = MaxNeighborCells / (2L * Mixing.Depth + 1);
        faults.Require(
            !observable.Variable.IsStar || observable.Axes is not [var axis] || axis.BinCount <= mostBins,
            "axes",
            $"At a mixing.depth of {Mixing.Depth}, {observable.Variable} takes at most {mostBins} bins.");
    }

    private void CheckWeights(Faults faults)
    {
        var weights = Observables.Any(Weighs) ? "weights" : "wave functions";
        if (HasWeights && Mixing.Scheme == MixingScheme.Buffer)
        {
            faults.Add(
                "mixing.scheme", $"The buffer does not apply with {weights}, which need jackknife errors. Use ring.");
        }
        else if (HasWeights && ProductCounters)
        {
            faults.Add("productCounters", $"Do not apply with {weights}, which need jackknife errors. Leave this out.");
        }
    }

    private void CheckClasses(Faults faults)
    {
        foreach (var (index, range) in Classes.Index())
        {
            range.Check(faults.In($"classes[{index}]"), Mixing.TailFrom);
        }

        if (Conditioning == Conditioning.Class)
        {
            var ascending = Classes.OrderBy(range => range.Min).ToList();
            faults.Require(
                Classes.Count > 0, "classes", """The conditioning 'class' needs classes. [{"min": 0}] mixes all N.""");
            faults.Require(
                !ascending.Zip(ascending.Skip(1)).Any(pair => pair.First.Contains(pair.Second.Min)),
                "classes",
                "Must not overlap with the conditioning 'class', which mixes all events of a class together.");
        }
    }
}

/// <summary>
/// What is held fixed within a subsample. `multiplicity` fixes N and lets n vary. `multiplicityAndCount` fixes both.
/// `class` lumps all N of each declared class, which adds multiplicity-mixing correlations and is only for comparison.
/// </summary>
public enum Conditioning
{
    /// <summary>Events are mixed only at equal N.</summary>
    Multiplicity,

    /// <summary>Events are mixed only at equal N and equal n.</summary>
    MultiplicityAndCount,

    /// <summary>Events are mixed within each declared class of N.</summary>
    Class,
}
