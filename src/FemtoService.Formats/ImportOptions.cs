using System.Text.Json.Serialization;
using FemtoService.Engine.Specs;
using FemtoService.Formats.Csv;

namespace FemtoService.Formats;

/// <summary>How to read a file, where its content does not say.</summary>
internal record ImportOptions : ICheckable
{
    /// <summary>The file's format. By default it is detected from the content.</summary>
    /// <example>csv</example>
    public EventFormat? Format { get; init; }

    /// <summary>The unit of the file's momenta, unless the file declares one. By default GeV.</summary>
    /// <example>GeV</example>
    public MomentumUnit? MomentumUnit { get; init; }

    /// <summary>
    /// A table's columns, as role:header pairs. The roles are event, run, px, py, pz, pt, eta, y, phi, charge, pdg and
    /// status. A role with nothing after its colon is not read.
    /// </summary>
    /// <example>event:evtId,px:Muon_Px,py:Muon_Py,pz:Muon_Pz</example>
    public string? Columns { get; init; }

    /// <summary>The tree to read, in formats that hold several. CSV and HepMC3 do not.</summary>
    /// <example>Events</example>
    public string? Tree { get; init; }

    /// <summary>The particle collection to read, in formats that hold several. CSV and HepMC3 do not.</summary>
    /// <example>PFCands</example>
    public string? Collection { get; init; }

    public virtual void Check(Faults faults) => ColumnChoices.Parse(Columns, problem => faults.Add("columns", problem));
}

/// <summary>`csv` is a table with one track a row; `hepmc3` is HepMC3 text (Asciiv3).</summary>
internal enum EventFormat
{
    Csv,
    Hepmc3,
}

/// <summary>A unit of momentum.</summary>
internal enum MomentumUnit
{
    [JsonStringEnumMemberName("GeV")]
    GeV,

    [JsonStringEnumMemberName("MeV")]
    MeV,
}
