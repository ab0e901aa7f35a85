using System.Text.RegularExpressions;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Options;
using FemtoService.Formats.Urqmd;

namespace FemtoService.Formats.Blocks;

/// <summary>The formats that are read by a description.</summary>
internal static partial class KnownLayouts
{
    private static readonly Dialect AmptCodes = Dialect.OfModel with { Codes = CodeTables.Ampt };

    /// <summary>Null if the format is not one of them.</summary>
    /// <param name="format">As detected or given.</param>
    /// <param name="head">The start of the file.</param>
    public static BlockLayout? Of(EventFormat format, string head) => format switch
    {
        EventFormat.Ampt => new(Names("pdg px py pz mass x y z t"), AmptEvent()) { Dialect = AmptCodes },
        EventFormat.Afterburner => new(Names("pdg mass t x y z E px py pz"), LoneCount()),
        EventFormat.Therminator => new(
            Names("eid fatherEid pid fatherPid rootPid decayed mass E px py pz t x y z"), TherminatorEvent())
        {
            Dialect = Dialect.OfModel with { Choices = "decayed:decayed" },
        },
        EventFormat.Jetscape => new(Names("index pid status E px py pz"), JetscapeEvent())
        {
            MayHaveMoreFields = true,
            EndMarker = JetscapeEnd(),

            // Its codes say which module made a hadron, not whether it is final.
            Dialect = new() { Status = "any" },
        },
        EventFormat.Oscar1997 => new(Names("index pdg px py pz E mass x y z t"), OscarEvent())
        {
            MayHaveMoreFields = true,
            Header = [OscarMark(), OscarContent(), NoComment()],
            HeaderNeeded = "OSC1997A, final_id_p_x and the model's name",
            Dialect = OscarModel().Match(head).Groups["model"].Value.ToUpperInvariant() switch
            {
                "AMPT" => AmptCodes,
                "URQMD" => Dialect.OfModel with { Codes = id => UrqmdSpecies.OfOscarId(id) },
                _ => Dialect.OfModel,
            },
        },
        _ => null,
    };

    private static string[] Names(string fields) => fields.Split(' ');

    // Then come the elastic and inelastic participants of each side, and in later versions the reaction plane.
    [GeneratedRegex(
        @"^(?<event>\d+)\s+\d+\s+(?<count>\d+)\s+(?<impactParameter>\S+)\s+(?<projectileParticipants>\d+)"
        + @"\s+(?<targetParticipants>\d+)(\s+\d+){4}(\s+(?<reactionPlane>\S+))?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex AmptEvent();

    [GeneratedRegex(@"^(?<count>\d+)$")]
    private static partial Regex LoneCount();

    [GeneratedRegex(@"^#<NO_OF_PARTICLES>\s*(?<count>\S+)\s*</NO_OF_PARTICLES>$")]
    private static partial Regex TherminatorEvent();

    [GeneratedRegex(
        @"^#\s*Event\s+(?<event>\S+)\s+weight\s+(?<weight>\S+)\s+EPangle\s+(?<EPangle>\S+)\s+N_hadrons\s+(?<count>\S+)"
        + @"(\s+centrality\s+(?<centrality>\S+)|\s+pt_hat\s+(?<ptHat>\S+)|\s+\S+\s+\S+)*",
        RegexOptions.ExplicitCapture)]
    private static partial Regex JetscapeEvent();

    [GeneratedRegex(@"^#\s*sigmaGen")]
    private static partial Regex JetscapeEnd();

    // A model that writes several time steps adds fields that tell them apart.
    [GeneratedRegex(
        @"^(?<event>[^#/\s]\S*)\s+(?<count>\S+)"
        + @"(\s+(?<impactParameter>\S+)(\s+(?<angle>\S+)(?<step>(\s+\S+){1,6})?)?)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex OscarEvent();

    [GeneratedRegex("^OSC(AR)?1997A")]
    private static partial Regex OscarMark();

    [GeneratedRegex("^final_id_p_x", RegexOptions.IgnoreCase)]
    private static partial Regex OscarContent();

    [GeneratedRegex("^[^#]")]
    private static partial Regex NoComment();

    [GeneratedRegex(
        @"final_id_p_x\s*(#[^\r\n]*\s*)*(?<model>AMPT|UrQMD)?", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex OscarModel();
}
