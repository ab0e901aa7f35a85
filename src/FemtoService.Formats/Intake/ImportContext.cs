using FemtoService.Engine.Events;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Intake;

/// <summary>What the readers of a dataset's files share.</summary>
/// <param name="setup">The options and limits.</param>
/// <param name="uploadedBytes">The size of all the files, to which what they expand to is compared.</param>
/// <param name="sink">Takes the events.</param>
/// <param name="pulse">Reports progress, and throws if the import is no longer wanted.</param>
internal sealed class ImportContext(ImportSetup setup, long uploadedBytes, EventSink sink, Action pulse)
{
    private const int MostOffered = 2000;

    private long _expanded;

    public ImportOptions Options => setup.Options;

    public ImportLimits Limits => setup.Limits;

    public EventSink Sink => sink;

    public ImportWarnings Warnings { get; } = new();

    /// <summary>Whether the file being read is a table whose rows must be sorted into events.</summary>
    public bool IsScattered { get; set; }

    /// <summary>Whether any file so far had columns, but none that marks its final particles.</summary>
    public bool MayHoldParents { get; set; }

    /// <summary>The share of the file that is read, from a reader that does not go through it in order.</summary>
    public double? ShareRead { get; set; }

    /// <summary>The columns that could be kept from every file so far; null before the first.</summary>
    public ColumnNames? Offered { get; private set; }

    public static EventFileException NoSuchColumn(string name, bool isOfTracks, IReadOnlyList<string> offered)
    {
        var option = isOfTracks ? "trackColumns" : "eventColumns";
        return new(
            $"The file has no column {EventFileException.Quote(name)} to keep. "
            + (offered is []
                ? $"It offers none, so leave out {option}."
                : $"For {option}, it offers {EventFileException.List(offered.Select(each => $"'{each}'"))}."));
    }

    /// <summary>Notes the columns that the current file offers.</summary>
    public void Offer(ColumnNames columns)
    {
        static string[] Common(IReadOnlyList<string>? earlier, IReadOnlyList<string> own) =>
            [.. (earlier?.Intersect(own) ?? own).Take(MostOffered)];
        Offered = new(Common(Offered?.OfTracks, columns.OfTracks), Common(Offered?.OfEvents, columns.OfEvents));
    }

    /// <summary>For a generator's format, which has no event columns but the standard ones.</summary>
    /// <exception cref="EventFileException">The options ask for a column that is not offered.</exception>
    public void OfferOnly(IReadOnlyList<string> trackColumns)
    {
        var asked = Options.Asked;
        if (asked.OfTracks.Except(trackColumns, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } ofTracks)
        {
            throw NoSuchColumn(ofTracks, isOfTracks: true, trackColumns);
        }

        if (asked.OfEvents.Except(EventColumn.Standard).FirstOrDefault() is { } ofEvents)
        {
            throw NoSuchColumn(ofEvents, isOfTracks: false, EventColumn.Standard);
        }

        Offer(new(trackColumns, []));
    }

    /// <summary>To be called every few milliseconds of work that may yield no events.</summary>
    public void Pulse() => pulse();

    /// <param name="value">The option's value; null if it was not given.</param>
    /// <param name="option">Its name.</param>
    /// <param name="lack">What the file would need for the option to apply.</param>
    public void WarnIfGiven(object? value, string option, string lack)
    {
        if (value is not null)
        {
            Warnings.Add($"The file has no {lack}, so the option '{option}' was not used.");
        }
    }

    /// <summary>What to divide the file's momenta by.</summary>
    public double PerGeV(double? declared)
    {
        var given = Options.MomentumUnit == MomentumUnit.MeV ? 1000 : 1;
        if (Options.MomentumUnit is not null && declared is not null && declared != given)
        {
            Warnings.Add(
                "The file declares a different unit than the option 'momentumUnit' gives. The file's unit was used.");
        }

        return declared ?? given;
    }

    public void CountDecompressed(long bytes)
    {
        _expanded += bytes;
        if (_expanded > Limits.MaxDecompressedBytes)
        {
            throw new EventFileException(
                $"The data expands to more than {Limits.MaxDecompressedBytes} bytes. Split it into several datasets. "
                + ImportLimits.Hint(nameof(Limits.MaxDecompressedBytes)));
        }

        if (_expanded > ImportLimits.BytesAtAnyRatio && _expanded / Limits.MaxCompressionRatio > uploadedBytes)
        {
            throw new EventFileException(
                $"The data expands to more than {Limits.MaxCompressionRatio} times its size, which real events do "
                + $"not. {ImportLimits.Hint(nameof(Limits.MaxCompressionRatio))}");
        }

        Pulse();
    }

    /// <summary>Comes before a record of this size is allocated.</summary>
    public void AdmitRecord(long bytes)
    {
        if (bytes > Limits.MaxRecordBytes)
        {
            throw new EventFileException(
                $"A record has {bytes} bytes, and {Limits.MaxRecordBytes} are allowed. Write the file with "
                + $"smaller baskets or pages. {ImportLimits.Hint(nameof(Limits.MaxRecordBytes))}");
        }

        CountDecompressed(bytes);
    }

    public void AdmitMembers(int members)
    {
        if (members > Limits.MaxArchiveMembers)
        {
            throw new EventFileException(
                $"There are more than {Limits.MaxArchiveMembers} archive members. Split them into several datasets. "
                + ImportLimits.Hint(nameof(Limits.MaxArchiveMembers)));
        }
    }

    /// <summary>The file is deleted while it is open, so that not even a crash leaves it behind.</summary>
    public FileStream CreateTemporaryFile()
    {
        var path = Path.Combine(setup.TemporaryFolder, Guid.NewGuid().ToString());
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return file;
    }
}
