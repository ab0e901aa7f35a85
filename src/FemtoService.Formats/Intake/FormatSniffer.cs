using System.Text;
using System.Text.RegularExpressions;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Intake;

/// <summary>Tells a file's format from its start, and names the well-known ones that are not read.</summary>
internal static partial class FormatSniffer
{
    public const int SignatureLength = 8;

    public const string SmashInitialConditions =
        "SMASH's initial conditions for hydrodynamics (SMASH_IC), which are no final state. Upload the Particles "
        + "output of the last stage of the simulation.";

    private const string Repack = "Use gzip, zstd, xz, bzip2, zip or tar instead.";
    private const string JetscapeWriter = "Have it write JetScapeWriterFinalStateHadronsAscii.";
    private const string Export = "Write its tracks as Parquet or CSV, as with pandas' to_parquet.";

    // Each character stands for one byte. Any other zip archive has been unpacked by now.
    private static readonly (string Signature, EventFormat Format)[] Binaries =
    [
        ("root\0", EventFormat.Root),
        ("PAR1", EventFormat.Parquet),
        ("SMSH", EventFormat.Smash),
        ("\u0093NUMPY", EventFormat.Numpy),
        ("PK\u0003\u0004", EventFormat.Numpy),
    ];

    private static readonly (string Signature, string Refusal)[] OtherBinaries =
    [
        ("\u0089HDF", $"an HDF5 file, which is not read. {Export}"),
        ("\u0080\u0004\u0095", $"a Python pickle, which is not read. {Export}"),
        ("\u0080\u0005\u0095", $"a Python pickle, which is not read. {Export}"),
        ("ARROW1", $"an Arrow or Feather file, which is not read. {Export}"),
        ("PARE", "an encrypted Parquet file, which is not read. Write it without encryption."),
        ("hmpb", "HepMC3's protobuf format, which is not read. Convert it to HepMC3 text."),
        ("\u00D0\u00CF\u0011\u00E0", "a spreadsheet or another Office document. Save it as CSV."),
        ("7z\u00BC\u00AF", $"a 7z archive, which is not read. {Repack}"),
        ("Rar!", $"a RAR archive, which is not read. {Repack}"),
        ("\u0004\"M\u0018", $"compressed with LZ4, which is not read. {Repack}"),
    ];

    private static readonly (string LineStart, string Refusal)[] OtherTexts =
    [
        ("<LesHouchesEvents", "a Les Houches file, which holds partons and no final-state hadrons. Shower and "
            + "hadronize it, as with Pythia, and upload the HepMC output."),
        ("# OSC1999A", "OSCAR1999A, which is not read. Have the model write OSCAR2013 or OSCAR1997A."),
        ("#!ASCII SMASH_IC", SmashInitialConditions),
        ("#!ASCIICustom SMASH_IC", SmashInitialConditions),
        ("#\tJETSCAPE_FINAL_STATE\tQnVector", "JETSCAPE's flow vectors, not its hadrons. " + JetscapeWriter),
        ("HepMC::IO_Ascii", "HepMC's IO_Ascii text, which is not read. Write it with IO_GenEvent."),
        ("HepMC::IO_ExtendedAscii", "HepMC's IO_ExtendedAscii text, which is not read. Write it with IO_GenEvent."),
    ];

    private static readonly (Regex Start, string Refusal)[] OtherPatterns =
    [
        (SmashInitialText(), SmashInitialConditions),
        (UrqmdHistory(), "UrQMD's file 15, the history of collisions, which does not list the final state. Upload "
            + "file 13, 14 or 19."),
        (JetscapePartons(), $"JETSCAPE's partons, not its hadrons. {JetscapeWriter}"),
        (PandasTable(), "a pandas table with its values by column or by index. Write it with "
            + "to_json(orient='records'), to_csv or to_parquet."),
        (ListsOfNumbers(), "JSON with lists of numbers that have no names. Write an object for each track, as with "
            + "pandas' to_json(orient='records')."),
    ];

    private static readonly (string LineStart, EventFormat Format)[] Texts =
    [
        ("HepMC::Asciiv3-START", EventFormat.Hepmc3),
        ("HepMC::IO_GenEvent-START", EventFormat.Hepmc2),
        ("#!OSCAR2013", EventFormat.Oscar2013),
        ("#!ASCII particle_lists", EventFormat.Oscar2013),
        ("#!ASCIICustom particle_lists", EventFormat.Oscar2013),
        ("OSC1997A", EventFormat.Oscar1997),
        ("OSCAR1997A", EventFormat.Oscar1997),
        ("# THERMINATOR 2", EventFormat.Therminator),
        ("#<NO_OF_PARTICLES>", EventFormat.Therminator),
        ("UQMD ", EventFormat.Urqmd),
    ];

    public static EventFormat Detect(ReadOnlySpan<byte> start, string head, EventFormat? chosen)
    {
        var signature = Encoding.Latin1.GetString(start);
        var marked = Binaries.Where(kind => signature.StartsWith(kind.Signature, StringComparison.Ordinal))
            .Select(kind => (EventFormat?)kind.Format).FirstOrDefault() ?? MarkedText(signature, head);
        if (chosen is { } given && given != marked
            && (marked is not null || Array.Exists(Binaries, kind => kind.Format == given)))
        {
            throw new EventFileException(
                $"The file's content is {(marked is { } found ? Spell(found) : "text")}, not {Spell(given)}. Leave "
                + "out the option 'format'.");
        }

        return chosen ?? marked
            ?? (LineOf(head, "HepMC::") >= 0 ? EventFormat.Hepmc3
                : JsonStart().IsMatch(head) ? EventFormat.Jsonl
                : JetscapeStart().IsMatch(head) ? EventFormat.Jetscape
                : AmptStart().IsMatch(head) ? EventFormat.Ampt
                : AfterburnerStart().IsMatch(head) ? EventFormat.Afterburner
                : EventFormat.Csv);
    }

    private static EventFormat? MarkedText(string signature, string head)
    {
        bool StartsWith(string bytes) => signature.StartsWith(bytes, StringComparison.Ordinal);

        var refusal = Array.Find(OtherBinaries, kind => StartsWith(kind.Signature)).Refusal
            ?? Array.Find(OtherTexts, kind => LineOf(head, kind.LineStart) >= 0).Refusal
            ?? Array.Find(OtherPatterns, kind => kind.Start.IsMatch(head)).Refusal
            ?? (signature == "" ? "empty." : null)
            ?? (head.Contains('\0', StringComparison.Ordinal)
                ? "binary, but not ROOT, Parquet, NumPy, SMASH's or iSS's, nor compressed with gzip, zstd, xz or "
                    + "bzip2. Have the program write text, or one of those."
                : null);
        return refusal is not null
            ? throw new EventFileException($"The file is {refusal}")
            : Texts.Where(kind => LineOf(head, kind.LineStart) >= 0).OrderBy(kind => LineOf(head, kind.LineStart))
                .Select(kind => (EventFormat?)kind.Format).FirstOrDefault();
    }

    private static int LineOf(string head, string start)
    {
        var at = head.IndexOf(start, StringComparison.Ordinal);
        return at >= 0 && head.AsSpan(0, at).TrimEnd(" \t") is [] or [.., '\n' or '\r'] ? at : -1;
    }

    private static string Spell(EventFormat format) => format.ToString().ToLowerInvariant();

    [GeneratedRegex("""\A\s*((#|//)[^\r\n]*[\r\n]\s*)*(\{\s*["}]|\[\s*[\[\]{])""", RegexOptions.NonBacktracking)]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\A\s*#?\s*JETSCAPE_FINAL_STATE\s")]
    private static partial Regex JetscapeStart();

    [GeneratedRegex(@"\A\s*#?\s*JETSCAPE_FINAL_STATE\s[^\r\n]*\s*#\s*Event\s[^\r\n]*\sN_partons\s")]
    private static partial Regex JetscapePartons();

    // Events' lines of 10 or 11 numbers, of which only b and an angle are not whole, and then a particle's of 9.
    [GeneratedRegex(
        @"\A(\s*(\d+[ \t]+){3}\d*\.\d+([ \t]+\d+){6}([ \t]+-?\d*\.\d+)?[ \t]*[\r\n])+"
        + @"\s*(-?\d+([ \t]+\S+){8}\s*([\r\n]|\z)|\z)",
        RegexOptions.NonBacktracking)]
    private static partial Regex AmptStart();

    // A count alone, and then an id and nine numbers with exponents.
    [GeneratedRegex(
        @"\A(\s*\d+[ \t]*[\r\n])+\s*-?\d+([ \t]+-?\d\.\d+[eE][-+]\d+){9}[ \t]*([\r\n]|\z)",
        RegexOptions.NonBacktracking)]
    private static partial Regex AfterburnerStart();

    // The orients columns, index, split and table.
    [GeneratedRegex(
        """\A\s*\{\s*("[^"]*"\s*:\s*\{\s*"0"\s*:|"0"\s*:\s*\{|"columns"\s*:\s*\[\s*"|"schema"\s*:\s*\{\s*"fields")""")]
    private static partial Regex PandasTable();

    [GeneratedRegex(@"\A\s*(\[\s*){2,3}-?\d")]
    private static partial Regex ListsOfNumbers();

    [GeneratedRegex(@"\A# SMASH\S{0,60} initial conditions")]
    private static partial Regex SmashInitialText();

    // The line that starts an event: −1, its number, two mass numbers, b, and four energies and cross sections.
    [GeneratedRegex(@"\A\s{0,20}(-1|0)( +-?\d+){3} +\d+\.\d{3}( +0?\.\d{4}E[+-]\d\d){4} *[\r\n]")]
    private static partial Regex UrqmdHistory();
}
