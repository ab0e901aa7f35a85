namespace FemtoService.Formats.Detection;

/// <summary>
/// Tells a file's format from the start of its text, and names the well-known ones that are not read.
/// </summary>
internal static class FormatSniffer
{
    private static readonly (string LineStart, string Format)[] Unsupported =
    [
        ("root\0", "a ROOT file"),
        ("PAR1", "a Parquet file"),
        ("HepMC::IO_GenEvent", "HepMC2 text"),
        ("<LesHouchesEvents", "a Les Houches file"),
        ("#!OSCAR", "an OSCAR file"),
        ("OSC199", "an OSCAR file"),
        ("UQMD", "a UrQMD file"),
    ];

    public static EventFormat Detect(string head, EventFormat? chosen)
    {
        if (string.IsNullOrWhiteSpace(head))
        {
            throw new EventFileException("The file is empty.");
        }

        if (HasLine(head, "HepMC::Asciiv3"))
        {
            return chosen ?? EventFormat.Hepmc3;
        }

        if (Array.Find(Unsupported, entry => HasLine(head, entry.LineStart)).Format is { } format)
        {
            throw new EventFileException($"The file is {format}, which is not read. Convert it to CSV or HepMC3 text.");
        }

        if (head.Contains('\0', StringComparison.Ordinal))
        {
            throw new EventFileException(
                "The file is binary, or UTF-16 without a byte-order mark. Upload CSV or HepMC3 text, saved as UTF-8.");
        }

        return chosen ?? (HasLine(head, "HepMC::") ? EventFormat.Hepmc3 : EventFormat.Csv);
    }

    private static bool HasLine(string head, string start) =>
        head.StartsWith(start, StringComparison.Ordinal) || head.Contains('\n' + start, StringComparison.Ordinal);
}
