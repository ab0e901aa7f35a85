using System.Text.Json;

namespace FemtoService.Formats.Options;

/// <summary>What a column or a branch can mean.</summary>
internal enum ColumnRole
{
    Event,
    Run,
    Px,
    Py,
    Pz,
    Pt,
    Eta,
    Y,
    Phi,
    Charge,
    Pdg,
    Status,

    /// <summary>A flag that is 0 for particles that are not final, as HYDJET++ writes it.</summary>
    Final,

    /// <summary>A flag that is 0 for particles that are final, as THERMINATOR writes it.</summary>
    Decayed,
    Vz,
    Weight,

    /// <summary>Counts the snapshots that a transport model takes of one event.</summary>
    Step,

    /// <summary>How many places of fixed-size arrays are filled. No name suggests it.</summary>
    Count,

    /// <summary>With the next three, a track's emission point.</summary>
    EmissionX,
    EmissionY,
    EmissionZ,
    EmissionT,
}

internal static class ColumnRoles
{
    /// <summary>The role as which a column is read that holds plain numbers or flags.</summary>
    public const ColumnRole Plain = ColumnRole.Count;

    public static readonly ColumnRole[] All = Enum.GetValues<ColumnRole>();

    public static readonly ColumnRole[] OfPoint =
        [ColumnRole.EmissionX, ColumnRole.EmissionY, ColumnRole.EmissionZ, ColumnRole.EmissionT];

    public static string Name(this ColumnRole role) => JsonNamingPolicy.CamelCase.ConvertName(role.ToString());

    /// <summary>Ends a fault in a column that was taken for its name alone, and may well mean something else.</summary>
    public static string HowToIgnore(this ColumnRole role) =>
        role is ColumnRole.Final or ColumnRole.Decayed or ColumnRole.Step
            ? $" If the column means something else, pass columns={role.Name()}: to ignore it."
            : "";

    /// <summary>Whether the role has a value for each track, rather than for the event.</summary>
    public static bool IsOfTrack(this ColumnRole role) => role is >= ColumnRole.Px and <= ColumnRole.Decayed;

    public static bool IsMomentum(this ColumnRole role) => role is >= ColumnRole.Px and <= ColumnRole.Phi;

    /// <summary>The role that a name suggests, whatever its case and punctuation.</summary>
    public static ColumnRole? Recognize(string name) => Letters(name) switch
    {
        "event" or "evt" or "ev" or "ievent" or "ievt" or "iev" or "entry" => ColumnRole.Event,
        "eventid" or "eventnumber" or "eventnum" or "eventno" or "eventnr" or "eventindex" => ColumnRole.Event,
        "evtid" or "evtnumber" or "evtnum" or "evtno" or "evtnr" or "evid" => ColumnRole.Event,
        "run" or "runid" or "runnumber" or "runnum" or "runno" or "runnr" => ColumnRole.Run,

        // SMASH's parallel ensembles are independent events with one event number.
        "ens" or "ensemble" => ColumnRole.Run,
        "px" or "momentumx" or "momx" => ColumnRole.Px,
        "py" or "momentumy" or "momy" => ColumnRole.Py,
        "pz" or "momentumz" or "momz" => ColumnRole.Pz,
        "pt" or "pperp" or "transversemomentum" => ColumnRole.Pt,
        "eta" or "η" or "pseudorapidity" => ColumnRole.Eta,
        "y" or "rap" or "rapidity" => ColumnRole.Y,
        "phi" or "φ" or "ϕ" or "azimuth" => ColumnRole.Phi,
        "charge" or "q" or "chg" or "ch" or "sign" => ColumnRole.Charge,
        "pdg" or "pdgid" or "pdgcode" or "pid" => ColumnRole.Pdg,
        "status" or "statuscode" or "generatorstatus" => ColumnRole.Status,
        "final" or "isfinal" or "isfinalstate" => ColumnRole.Final,
        "decayed" or "isdecayed" or "hasdecayed" => ColumnRole.Decayed,
        "tcounter" => ColumnRole.Step,
        "emissionx" => ColumnRole.EmissionX,
        "emissiony" => ColumnRole.EmissionY,
        "emissionz" => ColumnRole.EmissionZ,
        "emissiont" => ColumnRole.EmissionT,
        "vz" or "vtxz" or "vertexz" or "zvtx" or "zvertex" or "pvz" or "primaryvertexz" => ColumnRole.Vz,
        "primaryverticesauxdynz" => ColumnRole.Vz,
        "weight" or "weights" or "eventweight" or "evtweight" or "genweight" or "mcweight" => ColumnRole.Weight,
        "eventheaderweight" or "eventinfoauxdynmceventweights" => ColumnRole.Weight,
        _ => null,
    };

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
