namespace FemtoService.Formats.Csv;

/// <summary>What a table's column can mean.</summary>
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
}

internal static class ColumnRoles
{
    public static string Name(this ColumnRole role) => role.ToString().ToLowerInvariant();

    /// <summary>The role that a header suggests, whatever its case and its spaces, dashes or underscores.</summary>
    public static ColumnRole? Recognize(string header) =>
        string.Concat(header.Where(c => c is not ('_' or '-' or ' '))).ToLowerInvariant() switch
        {
            "event" or "evt" or "eventid" or "eventnumber" or "eventno" or "ievent" or "ievt" => ColumnRole.Event,
            "run" or "runid" or "runnumber" or "runno" => ColumnRole.Run,
            "px" => ColumnRole.Px,
            "py" => ColumnRole.Py,
            "pz" => ColumnRole.Pz,
            "pt" => ColumnRole.Pt,
            "eta" or "pseudorapidity" => ColumnRole.Eta,
            "y" or "rapidity" => ColumnRole.Y,
            "phi" => ColumnRole.Phi,
            "charge" or "q" => ColumnRole.Charge,
            "pdg" or "pdgid" or "pdgcode" or "pid" => ColumnRole.Pdg,
            "status" => ColumnRole.Status,
            _ => null,
        };
}
