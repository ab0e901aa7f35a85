namespace FemtoService.Engine.Specs;

/// <summary>What to measure, and on which tracks.</summary>
internal record AnalysisSpec : ICheckable
{
    private const int MaxObservables = 32;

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
        new() { Name = "pairs", Variable = Variable.Q },
        new() { Name = "triplets", Variable = Variable.GhpAverage },
    ];

    /// <summary>Ranges of N that you will ask for. No pool of rare N reaches across their edges.</summary>
    public IReadOnlyList<MultiplicityClass> Classes { get; init; } = [];

    /// <summary>How events are grouped and mixed.</summary>
    public MixingSpec Mixing { get; init; } = new();

    /// <summary>What is held fixed within a subsample.</summary>
    /// <example>multiplicity</example>
    public Conditioning Conditioning { get; init; } = Conditioning.Multiplicity;

    /// <summary>Whether to accumulate the paper's product counters. Only false is supported.</summary>
    /// <example>false</example>
    public bool ProductCounters { get; init; }

    /// <summary>A copy of the same type, with every default written out.</summary>
    public AnalysisSpec WithDefaults() => this with
    {
        Multiplicity = Multiplicity with { Species = Multiplicity.Species ?? ["pi+", "pi-"] },
        Particles = Particles with { Species = Particles.Species ?? ["pi+"] },
        Observables = [.. Observables.Select(observable => observable.WithDefaults())],
    };

    public virtual void Check(Faults faults)
    {
        Acceptance.Check(faults.In("acceptance"), needsMass: false);
        Multiplicity.Check(faults.In("multiplicity"), needsMass: false);
        Particles.Check(faults.In("particles"), needsMass: true);
        Mixing.Check(faults.In("mixing"));
        faults.Require(!ProductCounters, "productCounters", "Must be false: errors come from the jackknife.");
        faults.Require(
            Observables.Count is >= 1 and <= MaxObservables,
            "observables",
            $"Give 1 to {MaxObservables} observables, or leave the field out for the defaults.");

        var names = new HashSet<string>();
        foreach (var (index, observable) in Observables.Index())
        {
            var here = faults.In($"observables[{index}]");
            observable.Check(here);
            here.Require(names.Add(observable.Name), "name", "Another observable has this name.");
        }

        foreach (var (index, range) in Classes.Index())
        {
            range.Check(faults.In($"classes[{index}]"), Mixing.TailFrom);
        }
    }
}

/// <summary>What is held fixed within a subsample: `multiplicity` fixes N and lets n vary.</summary>
internal enum Conditioning
{
    Multiplicity,
}
