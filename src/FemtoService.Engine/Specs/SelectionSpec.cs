using FemtoService.Engine.Events;

namespace FemtoService.Engine.Specs;

/// <summary>A set of tracks: those of the listed species that pass every cut.</summary>
public sealed record SelectionSpec
{
    /// <summary>
    /// Names (`pi+`, `K-`, `p`, `pbar`, `gamma`, …), PDG ids as strings, or `charged`, `positive` and `negative`,
    /// which are given the pion mass.
    /// </summary>
    /// <example>["pi+"]</example>
    public IReadOnlyList<string>? Species { get; init; }

    /// <summary>Transverse momentum, in GeV.</summary>
    public Interval? Pt { get; init; }

    /// <summary>Pseudorapidity.</summary>
    public Interval? Eta { get; init; }

    /// <summary>Rapidity.</summary>
    public Interval? Rapidity { get; init; }

    /// <summary>Azimuth, in degrees from −180 to 180. A track must lie in one of the intervals.</summary>
    public IReadOnlyList<Interval>? Azimuth { get; init; }

    /// <summary>The mass given to every selected track in place of its species' own, in GeV.</summary>
    /// <example>0.13957039</example>
    public double? Mass { get; init; }

    /// <summary>Intervals of track columns, by their names. A track without a value in one fails its cut.</summary>
    /// <example>{"dca": {"min": -0.2, "max": 0.2}}</example>
    public IReadOnlyDictionary<string, Interval>? Cuts { get; init; }

    /// <summary>For particles and partners: the track column that holds each track's weight.</summary>
    /// <example>w</example>
    public string? TrackWeight { get; init; }

    /// <summary>For particles and partners: the table that each track's weight is divided by.</summary>
    public EfficiencySpec? Efficiency { get; init; }

    internal bool HasWeights => TrackWeight is not null || Efficiency is not null;

    internal IEnumerable<KeyValuePair<string, Interval>> ColumnCuts => Cuts?.AsEnumerable() ?? [];

    /// <summary>The mass of every selected track; null if they can differ.</summary>
    internal double? OneMass => Masses.Distinct().ToList() is [var only] ? only : null;

    /// <summary>The PDG id of every selected track; null if they can differ.</summary>
    internal int? OneSpecies => Patterns.Distinct().ToList() is [var only] ? only.Pdg : null;

    /// <summary>The charge of the selected tracks if they are of one species, or of one sign; else null.</summary>
    internal int? OneCharge => Patterns.Distinct().ToList() switch
    {
        [{ Pdg: { } pdg }] => PdgCode.Charge(pdg),
        [var sign] when sign.Positive != sign.Negative => sign.Positive ? 1 : -1,
        _ => null,
    };

    private IEnumerable<double?> Masses => Patterns.Select(pattern => Mass ?? pattern.Mass);

    private IEnumerable<SpeciesPattern> Patterns =>
        (Species ?? []).Select(SpeciesPattern.Parse).OfType<SpeciesPattern>();

    /// <summary>Whether one track could be in both: a species is shared, and no single cut keeps them apart.</summary>
    internal bool Overlaps(SelectionSpec other) =>
        Patterns.Any(pattern => other.Patterns.Any(pattern.Overlaps))
        && Interval.Overlap(Pt, other.Pt)
        && Interval.Overlap(Eta, other.Eta)
        && ColumnCuts.All(cut => Interval.Overlap(cut.Value, other.Cuts?.GetValueOrDefault(cut.Key)))
        && (Interval.Overlap(Rapidity, other.Rapidity) || !HasOneMassWith(other))
        && (Azimuth ?? [new()]).Any(own => (other.Azimuth ?? [new()]).Any(theirs => Interval.Overlap(own, theirs)));

    internal bool HasOneMassWith(SelectionSpec other) => Masses.Concat(other.Masses).Distinct().Count() == 1;

    /// <summary>The same cuts on the antiparticles.</summary>
    internal SelectionSpec Conjugate() => this with { Species = Species?.Select(SpeciesPattern.Conjugate).ToList() };

    /// <summary>Whether it selects the species that another does, however they are named.</summary>
    internal bool HasSpeciesOf(SelectionSpec other) => Patterns.ToHashSet().SetEquals(other.Patterns);

    /// <summary>With a pion, the strong interaction of two distinct particles at low Q is weak.</summary>
    internal bool InteractsStronglyWith(SelectionSpec? partners) =>
        (OneSpecies, partners?.OneSpecies) is (int first, int second)
        && first != second
        && Array.TrueForAll(
            [first, second], pdg => (PdgCode.IsHadron(pdg) || PdgCode.IsNuclear(pdg)) && !PdgCode.IsPion(pdg));

    /// <summary>Compares the lists by their content, which a record would not.</summary>
    public bool Equals(SelectionSpec? other) =>
        other is not null
        && (Pt, Eta, Rapidity, Mass) == (other.Pt, other.Eta, other.Rapidity, other.Mass)
        && (TrackWeight, Efficiency) == (other.TrackWeight, other.Efficiency)
        && ColumnCuts.SequenceEqual(other.ColumnCuts)
        && (Species ?? []).SequenceEqual(other.Species ?? [])
        && (Azimuth ?? []).SequenceEqual(other.Azimuth ?? []);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Pt, Eta, Rapidity, Mass);

    /// <param name="faults">Collects what is wrong.</param>
    /// <param name="isCombined">Whether its tracks are particles or partners, not only accepted or counted.</param>
    internal void Check(Faults faults, bool isCombined)
    {
        const string NoWeights = "Applies only to particles and partners, as N is a plain count. Move it there.";
        faults.Require(isCombined || TrackWeight is null, "trackWeight", NoWeights);
        faults.Require(isCombined || Efficiency is null, "efficiency", NoWeights);
        Efficiency?.Check(faults.In("efficiency"));
        Interval.Check(Cuts, "cuts", faults);
        CheckSpecies(faults, needsMass: isCombined || Rapidity is not null);
        faults.RequireWithin(Mass, 0, 1000, "mass");
        Pt?.Check(faults.In("pt"));
        faults.Require(Pt?.Min is not < 0, "pt.min", "Must be at least 0.");
        faults.Require(Pt?.Max is not <= 0, "pt.max", "Must be above 0.");
        Eta?.Check(faults.In("eta"));
        Rapidity?.Check(faults.In("rapidity"));
        faults.Require(Azimuth is not [], "azimuth", "Give at least one interval, or leave the field out.");
        foreach (var (index, interval) in (Azimuth ?? []).Index())
        {
            var here = faults.In($"azimuth[{index}]");
            interval.Check(here, " To cross ±180 degrees, give two intervals.");
            here.RequireWithin(interval.Min, -180, 180, "min");
            here.RequireWithin(interval.Max, -180, 180, "max");
        }
    }

    private void CheckSpecies(Faults faults, bool needsMass)
    {
        faults.Require(Species is not [], "species", "Give at least one species, or leave the field out.");
        foreach (var (index, name) in (Species ?? []).Index())
        {
            if (SpeciesPattern.Parse(name) is not { } pattern)
            {
                faults.Add(
                    $"species[{index}]",
                    $"'{name}' is not a species. Allowed: a PDG id, charged, positive, negative, "
                    + $"{string.Join(", ", ParticleTable.Names)}.");
            }
            else if (needsMass && Mass is null && pattern.Mass is null)
            {
                faults.Add($"species[{index}]", $"The mass of PDG id {name} is not known. Give it as 'mass', in GeV.");
            }
        }
    }
}
