using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Formats.Options;

/// <summary>How to read a file, where its content does not say.</summary>
/// <remarks>The query, the client's methods, femto's flags and the dashboard's form all follow from this.</remarks>
internal record ImportOptions : ICheckable
{
    /// <summary>The file's format. By default it is detected from the content.</summary>
    /// <example>csv</example>
    [Display(Order = 6, Name = "Format")]
    public EventFormat? Format { get; init; }

    /// <summary>The unit of the file's momenta, unless the file declares one. By default GeV.</summary>
    /// <example>GeV</example>
    [Display(Order = 4, Name = "Momentum unit")]
    public MomentumUnit? MomentumUnit { get; init; }

    /// <summary>The unit of a phi column, unless its name declares one. By default radians.</summary>
    /// <example>radians</example>
    [Display(Order = 5, Name = "Angle unit")]
    public AngleUnit? AngleUnit { get; init; }

    /// <summary>
    /// The columns or branches to read, as role:name pairs. The roles are event, run, px, py, pz, pt, eta, y, phi,
    /// charge, pdg, status, final, decayed, vz, weight, step, count, and emissionX, emissionY, emissionZ and emissionT.
    /// A role with nothing after its colon is not read. Columns without names are given by position, from 1.
    /// </summary>
    /// <example>event:evtId,px:Muon_Px,py:Muon_Py,pz:Muon_Pz</example>
    [Display(Order = 3, Name = "Columns", Prompt = "event:evtId,px:Muon_Px,…")]
    public string? Columns { get; init; }

    /// <summary>The TTree, RNTuple or ALICE table to read from a ROOT file, if several hold tracks.</summary>
    /// <example>Events</example>
    [Display(Order = 2, Name = "Tree")]
    public string? Tree { get; init; }

    /// <summary>The particle collection to read, if there are several: what its columns' names start with.</summary>
    /// <example>PFCands</example>
    [Display(Order = 1, Name = "Collection")]
    public string? Collection { get; init; }

    /// <summary>In a table, whether each event's rows are together or scattered. By default this is detected.</summary>
    /// <example>together</example>
    [Display(Order = 7, Name = "An event's rows are")]
    public EventRows? EventRows { get; init; }

    /// <summary>The members of a zip or tar archive to read, as a pattern with * and ?. By default all.</summary>
    /// <example>*.oscar</example>
    [Display(Order = 10, Name = "Archive members", Prompt = "*")]
    public string? Members { get; init; }

    /// <summary>The status codes of final particles: a list, `positive` or `any`. By default 1.</summary>
    /// <example>1,83,91</example>
    [JsonPropertyOrder(1)]
    [Display(Order = 8, Name = "Final status codes", Prompt = "1")]
    public string? Status { get; init; }

    /// <summary>What to do with a track whose momentum is missing or not finite. By default `refuse`.</summary>
    /// <example>skip</example>
    [JsonPropertyOrder(1)]
    [Display(Order = 9, Name = "Tracks without a momentum")]
    public BadTracks? BadTracks { get; init; }

    /// <summary>
    /// Further numeric or boolean columns to keep for each track, joined by commas. A name may leave out its
    /// collection and its unit.
    /// </summary>
    /// <example>dca,w</example>
    [JsonPropertyOrder(2)]
    [Display(Order = 11, Name = "Track columns to keep", Prompt = "dca,nHits")]
    public string? TrackColumns { get; init; }

    /// <summary>The same for each event. `vz`, `weight` and `impactParameter` are always kept.</summary>
    /// <example>centrality</example>
    [JsonPropertyOrder(2)]
    [Display(Order = 12, Name = "Event columns to keep", Prompt = "centrality")]
    public string? EventColumns { get; init; }

    /// <summary>What the column of ids holds. By default PDG ids, and in EPOS's own tree its codes.</summary>
    /// <example>geant3</example>
    [JsonPropertyOrder(3)]
    [Display(Order = 13, Name = "Particle codes")]
    public ParticleCodes? ParticleCodes { get; init; }

    /// <summary>
    /// With columns by position and none for the event: the lines that head each event, joined by commas. Each is
    /// given by its number of fields, or by the text that it starts with. By default this is detected.
    /// </summary>
    /// <example>5,9</example>
    [JsonPropertyOrder(3)]
    [Display(Order = 14, Name = "An event starts with", Prompt = "5,9 or # event")]
    public string? EventStart { get; init; }

    /// <summary>The columns that these options ask for. Emission points are kept without asking.</summary>
    internal ColumnNames Asked =>
        new([.. ColumnList.Parse(TrackColumns).Except(EmissionPoint.Columns)], ColumnList.Parse(EventColumns));

    /// <summary>The columns of the events that are read, with the standard ones first.</summary>
    internal ColumnNames Kept => new ColumnNames([], EventColumn.Standard).Union(Asked);

    /// <summary>The same options, with these columns in place of their own.</summary>
    internal ImportOptions Keeping(ColumnNames columns) => this with
    {
        TrackColumns = ColumnList.Spell(columns.OfTracks),
        EventColumns = ColumnList.Spell(columns.OfEvents),
    };

    public virtual void Check(Faults faults)
    {
        ColumnList.Check(TrackColumns, "trackColumns", faults);
        ColumnList.Check(EventColumns, "eventColumns", faults);
        ColumnChoices.Parse(Columns, problem => faults.Add("columns", problem));
        faults.Require(StatusChoice.Parse(Status) is not null, "status", StatusChoice.Syntax);
        faults.Require(
            EventStart is null || LineShape.ParseAll(EventStart) is not null, "eventStart", LineShape.Syntax);
    }
}

/// <summary>
/// `csv` is any text table with one track a row, and `jsonl` is JSON Lines or a JSON array. `smash` is SMASH's binary
/// output, and `afterburner` the samples of hadronic_afterburner_toolkit. `blocks` is any other text with a line for
/// each event and then one for each particle, read with columns by position.
/// </summary>
internal enum EventFormat
{
    Csv,
    Hepmc3,
    Hepmc2,
    Root,
    Parquet,
    Oscar2013,
    Oscar1997,
    Urqmd,
    Jsonl,
    Ampt,
    Jetscape,
    Therminator,
    Afterburner,
    Blocks,
    Smash,
    Numpy,
}

/// <summary>A numbering of the species.</summary>
internal enum ParticleCodes
{
    Pdg,
    Epos,
    Geant3,
}

/// <summary>A unit of momentum.</summary>
internal enum MomentumUnit
{
    [JsonStringEnumMemberName("GeV")]
    GeV,

    [JsonStringEnumMemberName("MeV")]
    MeV,
}

/// <summary>`refuse` fails the import at the first such track. `skip` leaves them out, with a warning.</summary>
internal enum BadTracks
{
    Refuse,
    Skip,
}

/// <summary>A unit of angle.</summary>
internal enum AngleUnit
{
    Radians,
    Degrees,
}

/// <summary>
/// With `together`, every change of number starts a new event. With `scattered`, all rows of one number are one event.
/// </summary>
internal enum EventRows
{
    Together,
    Scattered,
}
