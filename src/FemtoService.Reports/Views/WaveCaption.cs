using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>Says which wave function a result has, and against what. Without one, it says nothing.</summary>
/// <param name="wave">That of the observable.</param>
/// <param name="reference">Null for a density.</param>
internal sealed class WaveCaption(WaveFunction? wave, ReferenceKind? reference)
{
    /// <summary>To follow the particles' names.</summary>
    public string Words => wave is null
        ? ""
        : $" ({(wave == WaveFunction.Coulomb ? "Coulomb" : "plane")} waves{(IsOfSiblings ? " over siblings" : "")})";

    /// <summary>For a file's name.</summary>
    public string Suffix => IsOfSiblings ? "-siblings" : "";

    public IEnumerable<Qualifier> Qualifiers =>
        from each in new (string Field, Enum? Value)[] { ("waveFunction", wave), ("referenceKind", reference) }
        where wave is not null && each.Value is not null
        select new Qualifier(each.Field, ApiJson.Spell(each.Value!));

    private bool IsOfSiblings => reference == ReferenceKind.Siblings;
}
