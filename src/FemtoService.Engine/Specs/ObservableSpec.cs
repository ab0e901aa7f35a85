using System.Text.RegularExpressions;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Specs;

/// <summary>One histogram of tracks, pairs, triplets or quadruplets.</summary>
public sealed partial record ObservableSpec
{
    private const int MaxBins = 1_000_000;

    /// <summary>The name in the routes of its results: up to 64 letters, digits, spaces and `_ . + -`.</summary>
    /// <example>pairs</example>
    public required string Name { get; init; }

    /// <summary>What is histogrammed. It also sets the order.</summary>
    /// <example>q</example>
    public required Variable Variable { get; init; }

    /// <summary>The binning of each of the variable's axes. Each has a default.</summary>
    public IReadOnlyList<AxisSpec>? Axes { get; init; }

    /// <summary>
    /// Replaces the analysis's `particles`, cuts and weights included. With the weight `charge`, by default the tracks
    /// that N counts.
    /// </summary>
    public SelectionSpec? Particles { get; init; }

    /// <summary>
    /// For two species: the one that a pair or a triplet has one track of. It must not overlap the particles.
    /// </summary>
    public SelectionSpec? Partners { get; init; }

    /// <summary>What each track or pair adds to its bin.</summary>
    /// <example>none</example>
    public Weight Weight { get; init; } = Weight.None;

    /// <summary>Measures it in slices of kT, mT, KT3 or KT4, which become its leading axis. Not for the Star.</summary>
    public SliceSpec? Slices { get; init; }

    /// <summary>
    /// For a model's events: weights the tracks of one event by their emission points. Tracks without one are left out.
    /// </summary>
    /// <example>planeWave</example>
    public WaveFunction? WaveFunction { get; init; }

    /// <summary>
    /// Also counts it with every species replaced by its antiparticle, under the same cuts, and adds all densities.
    /// </summary>
    /// <example>false</example>
    public bool AddConjugate { get; init; }

    /// <summary>For a simulation: moves its tracks by a detector's resolution. By default they stay.</summary>
    public SmearingSpec? Smearing { get; init; }

    internal HistogramRole Role { get; init; }

    /// <summary>Its path in messages, if the spec does not list it.</summary>
    internal string? Field { get; init; }

    internal bool IsSpectrum => Role is HistogramRole.Spectrum or HistogramRole.SpectrumWithPoints;

    /// <summary>Whether it takes only the tracks that have an emission point.</summary>
    internal bool NeedsPoints => WaveFunction is not null || Role == HistogramRole.SpectrumWithPoints;

    /// <summary>The number of tracks in a combination.</summary>
    internal int Order => Variable.Order;

    /// <summary>Whether events are mixed for it. Otherwise it has only a density.</summary>
    internal bool HasCumulant => Order > 1 && Weight == Weight.None;

    /// <summary>The counters that are filled for it, in the order in which they are stored.</summary>
    internal IReadOnlyList<Term> Terms =>
        HasCumulant ? Term.OfCumulant(Order, Partners is not null) : [Term.OfCumulant(Order)[0]];

    /// <summary>Whether the paper's errors are defined for it. The buffer has no others.</summary>
    internal bool TakesProductCounters => Order <= 2 || (Order == 3 && Partners is null && !Variable.IsStar);

    /// <summary>Whether (i, j) and (j, i) are different pairs. Two events are then mixed in both directions.</summary>
    internal bool HasOrderedPairs => Partners is not null || Variable.IsDirected;

    /// <summary>The ordered combinations that one count stands for. The Star has a count for each center.</summary>
    internal double SiblingWeight => Variable.IsStar ? (double)Orderings / Order : Orderings;

    /// <summary>What it is, for a message that says what does not apply to it.</summary>
    internal string Kind => Partners is null ? Variable.Name : $"{Variable.Name} with partners";

    internal int Bins => (int)BinCount;

    internal int SliceCount => (int)(Slices?.BinCount ?? 1);

    private int Orderings => Order switch
    {
        4 => 24,
        3 => Partners is null ? 6 : 2,
        _ => Order == 2 && !HasOrderedPairs ? 2 : 1,
    };

    private long BinCount => AxesOrDefault.Aggregate((long)SliceCount, (bins, axis) => bins * axis.BinCount);

    private IReadOnlyList<AxisSpec> AxesOrDefault => Axes ?? [.. Variable.Axes.Select(AxisSpec.DefaultFor)];

    /// <param name="particles">The analysis's selection of particles, with its defaults filled in.</param>
    /// <param name="multiplicity">The analysis's selection for N, with its defaults filled in.</param>
    internal ObservableSpec WithDefaults(SelectionSpec particles, SelectionSpec multiplicity)
    {
        var inherited = Weight == Weight.Charge ? multiplicity : particles;
        return this with
        {
            Axes = [.. AxesOrDefault.Select(axis => axis.WithDefaults())],
            Slices = Slices?.WithDefaults(Order),
            Particles = Particles switch
            {
                null when Weight == Weight.Charge => inherited,
                { Species: null } =>
                    Particles with { Species = inherited.Species, Mass = Particles.Mass ?? inherited.Mass },
                _ => Particles,
            },
        };
    }

    /// <summary>The edges of each axis but that of the slices.</summary>
    internal double[][] VariableEdges() => [.. AxesOrDefault.Select(axis => axis.BinEdges())];

    /// <summary>The mean mass of a combination's tracks; null if the selection has several masses.</summary>
    internal double? MeanMass(SelectionSpec particles) => Partners is null
        ? (Particles ?? particles).OneMass
        : ((Order - 1) * (Particles ?? particles).OneMass + Partners.OneMass) / Order;

    /// <param name="faults">Collects what is wrong.</param>
    /// <param name="particles">The analysis's selection of particles.</param>
    internal void Check(Faults faults, SelectionSpec particles)
    {
        faults.Require(
            NamePattern().IsMatch(Name),
            "name",
            "Must be 1 to 64 letters, digits, spaces and _ . + -, starting with a letter, a digit, + or -.");
        faults.Require(
            Weight == Weight.None || Variable.TakesCharge,
            "weight",
            $"Only these variables can be weighted: {string.Join(", ", Variable.All.Where(v => v.TakesCharge))}.");
        faults.Require(
            !AddConjugate || HasCumulant,
            "addConjugate",
            "Applies only to an observable with a cumulant. For a density of both charges, select both species.");
        Smearing?.Check(faults.In("smearing"));
        CheckAxes(faults, particles);
        Particles?.Check(faults.In("particles"), isCombined: true);
        if (Partners is not null)
        {
            Partners.Check(faults.In("partners"), isCombined: true);
            faults.Require(
                Variable.TakesPartners, "partners", $"Only pairs and triplets take partners, so {Variable} does not.");
            faults.Require(Partners.Species is not null, "partners.species", "Give the second species.");
            faults.Require(
                !Partners.Overlaps(Particles ?? particles),
                "partners",
                "Must not overlap the particles. Give another species, or a cut that keeps the two apart. For one "
                + "species, leave the field out.");
        }

        if (WaveFunction is not null)
        {
            WaveFunctionRules.Check(this, Particles ?? particles, faults);
        }
    }

    private void CheckAxes(Faults faults, SelectionSpec particles)
    {
        var faultsBefore = faults.Found.Count;
        var axes = Variable.Axes.Count;
        faults.Require(
            AxesOrDefault.Count == axes,
            "axes",
            $"Give exactly {(axes == 1 ? "one axis" : $"{axes} axes")} for {Variable}.");
        foreach (var (index, axis) in AxesOrDefault.Index())
        {
            axis.Check(faults.In($"axes[{index}]"), Variable.IsSigned);
        }

        faults.Require(
            Slices is null || Variable.TakesSlices,
            "slices",
            $"Do not apply to {Variable}, which counts neighbors and never sums a combination's pT. Cut on "
            + "particles.pt, or slice a GHP variable.");
        Slices?.Check(faults.In("slices"), Order, MeanMass(particles));
        if (faults.Found.Count == faultsBefore)
        {
            faults.Require(
                BinCount <= MaxBins,
                "axes",
                $"These make {BinCount} bins in all. Give at most {MaxBins}.");
        }
    }

    [GeneratedRegex(@"\A[\p{L}\p{N}+-][\p{L}\p{N} _.+-]{0,63}\z")]
    private static partial Regex NamePattern();
}

/// <summary>
/// `none` counts. `charge` adds a track's charge c, which gives the net charge, or a pair's −c·c′, which gives the
/// charge flow. Such an observable has a density but no cumulant.
/// </summary>
public enum Weight
{
    /// <summary>Each track or combination counts once.</summary>
    None,

    /// <summary>A track counts with its charge, and a pair with minus the product of its charges.</summary>
    Charge,
}
