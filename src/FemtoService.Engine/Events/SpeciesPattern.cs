using System.Globalization;

namespace FemtoService.Engine.Events;

/// <summary>One entry of a species list: a single PDG id, or every species with a certain charge.</summary>
internal sealed record SpeciesPattern(int? Pdg, bool Positive = false, bool Negative = false)
{
    public double? Mass => Pdg is { } pdg ? ParticleTable.Mass(pdg) : ParticleTable.PionMass;

    public static SpeciesPattern? Parse(string name) => name switch
    {
        "charged" => new(null, Positive: true, Negative: true),
        "positive" => new(null, Positive: true),
        "negative" => new(null, Negative: true),
        _ when ParticleTable.Code(name) is { } pdg => new(pdg),
        _ when int.TryParse(name, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var pdg) => new(pdg),
        _ => null,
    };

    /// <summary>The name of the antiparticles of a valid entry.</summary>
    public static string Conjugate(string name) => name switch
    {
        "positive" => "negative",
        "negative" => "positive",
        _ when Parse(name)?.Pdg is { } pdg && !PdgCode.IsOwnAntiparticle(pdg) =>
            ParticleTable.Names.FirstOrDefault(other => ParticleTable.Code(other) == -pdg) ?? $"{-pdg}",
        _ => name,
    };

    public bool Overlaps(SpeciesPattern other) =>
        (Pdg is { } own && other.Matches(own))
        || (other.Pdg is { } theirs && Matches(theirs))
        || (Positive && other.Positive)
        || (Negative && other.Negative);

    public bool Matches(int pdg) => pdg == Pdg || PdgCode.ChargeSign(pdg) switch
    {
        > 0 => Positive,
        < 0 => Negative,
        _ => false,
    };
}
