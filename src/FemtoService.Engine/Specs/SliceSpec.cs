using System.Text.Json.Serialization;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Specs;

/// <summary>Slices [low, high) in GeV, given as the bins of an axis are. They become the leading axis.</summary>
public sealed record SliceSpec : AxisSpec
{
    private const int MaxSlices = 50;

    /// <summary>What is sliced. By default `kT`, which for triplets is `KT3` and for quadruplets `KT4`.</summary>
    /// <example>kT</example>
    public SliceVariable Variable { get; init; } = SliceVariable.KT;

    internal VariableAxis Axis => new(
        Variable switch
        {
            SliceVariable.MT => "m_{T}",
            SliceVariable.KT3 => "K_{T3}",
            SliceVariable.KT4 => "K_{T4}",
            _ => "k_{T}",
        },
        "GeV");

    internal SliceSpec WithDefaults(int order) => (SliceSpec)WithDefaults() with
    {
        Variable = (Variable, order) switch
        {
            (SliceVariable.KT, 3) => SliceVariable.KT3,
            (SliceVariable.KT, 4) => SliceVariable.KT4,
            _ => Variable,
        },
    };

    /// <param name="faults">Collects what is wrong.</param>
    /// <param name="order">The number of tracks in a combination.</param>
    /// <param name="meanMass">The mean mass of a combination's tracks; null if it varies.</param>
    internal void Check(Faults faults, int order, double? meanMass)
    {
        var faultsBefore = faults.Found.Count;
        Check(faults, isSigned: false);
        faults.Require(BinCount <= MaxSlices, Edges is null ? "bins" : "edges", $"Give at most {MaxSlices} slices.");
        faults.Require(Variable != SliceVariable.KT3 || order == 3, "variable", "KT3 is for triplets. Give kT or mT.");
        faults.Require(
            Variable != SliceVariable.KT4 || order == 4, "variable", "KT4 is for quadruplets. Give kT or mT.");
        faults.Require(
            Variable != SliceVariable.MT || meanMass is not null,
            "variable",
            "mT needs one mass in each selection. Select one species, give a mass, or slice in kT.");
        if (faults.Found.Count == faultsBefore)
        {
            var least = Variable == SliceVariable.MT ? meanMass : 0;
            faults.Require(
                BinEdges()[1] > least + 1e-9,
                Edges is null ? "max" : "edges",
                $"The first slice must reach above {least} GeV, the lowest value there is.");
        }
    }
}

/// <summary>
/// `kT` is the length of the mean of the tracks' transverse momenta, called `KT3` for triplets and `KT4` for
/// quadruplets. `mT` is √(kT² + m²), with their mean mass.
/// </summary>
public enum SliceVariable
{
    /// <summary>|pT₁ + pT₂| / 2, or a single track's pT.</summary>
    [JsonStringEnumMemberName("kT")]
    KT,

    /// <summary>√(kT² + m²).</summary>
    [JsonStringEnumMemberName("mT")]
    MT,

    /// <summary>|pT₁ + pT₂ + pT₃| / 3.</summary>
    [JsonStringEnumMemberName("KT3")]
    KT3,

    /// <summary>|pT₁ + pT₂ + pT₃ + pT₄| / 4.</summary>
    [JsonStringEnumMemberName("KT4")]
    KT4,
}
