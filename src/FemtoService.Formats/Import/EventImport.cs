using FemtoService.Engine.Events;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Containers;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Import;

/// <summary>What an import learned about its events, and the columns that all its files offer.</summary>
internal sealed record ImportSummary(
    EventTally Tally, IReadOnlySet<EventFormat> Formats, List<string> Warnings, ColumnNames Offered);

/// <summary>Reads files as one run of events, whatever their formats, compression and archives.</summary>
internal sealed class EventImport
{
    private readonly IReadOnlyList<SourceFile> _files;
    private readonly ImportContext _context;
    private readonly SampleChecks _checks;
    private readonly HashSet<EventFormat> _formats = [];

    // The positions, among all the files read, of the tables that were found to be scattered.
    private readonly HashSet<int> _scattered;
    private int _position;
    private bool? _startedWithPoints;
    private Func<double> _bytesRead = () => 0;

    private EventImport(
        IReadOnlyList<SourceFile> files,
        ImportSetup setup,
        HashSet<int> scattered,
        bool hasPoints,
        Action<EventBatch> store,
        Action<double> reportProgress)
    {
        _files = files;
        _scattered = scattered;
        var bytes = Math.Max(1, files.Sum(file => file.Bytes));
        var (badTracks, columns) = (new BadTrackRule(setup.Options.BadTracks), setup.Options.Kept);
        columns = hasPoints ? columns.WithPoints() : columns;
        var sink = new EventSink(setup.Limits.MaxTracksInEvent, badTracks, columns, batch =>
        {
            _startedWithPoints ??= batch.HasPoints;
            _checks!.Add(batch);
            store(batch);
            _context!.Pulse();
        });
        _context = new ImportContext(setup, bytes, sink, () => reportProgress(_bytesRead() / bytes));
        _checks = new SampleChecks(_context.Warnings, setup.Options);
    }

    /// <summary>
    /// Hands the final-state particles to <paramref name="store"/>, in the order of the files. That a table's rows are
    /// scattered, or that later events have emission points, shows only while they are read. Then
    /// <paramref name="startOver"/> must discard what was stored. After that, all batches have the same columns.
    /// </summary>
    /// <exception cref="EventFileException">A file has a fault, or there are no events.</exception>
    public static ImportSummary Run(
        IReadOnlyList<SourceFile> files,
        ImportSetup setup,
        Action<EventBatch> store,
        Action startOver,
        Action<double> reportProgress)
    {
        HashSet<int> scattered = [];
        var first = new EventImport(files, setup, scattered, hasPoints: false, store, reportProgress);
        var summary = first.ReadAll();
        var hasPoints = summary.Tally.TrackColumns.ContainsKey(EmissionPoint.Columns[0]);
        if (scattered.Count == 0 && hasPoints == first._startedWithPoints)
        {
            return summary;
        }

        startOver();
        return new EventImport(files, setup, scattered, hasPoints, store, reportProgress).ReadAll();
    }

    private ImportSummary ReadAll()
    {
        var warnings = _context.Warnings;
        var unpacker = new Unpacker(_context, ReadOne);
        var bytesBefore = 0.0;
        foreach (var (index, file) in _files.Index())
        {
            warnings.Label = _files.Count > 1 ? $"File {index + 1} ({EventFileException.Printable(file.Name)}): " : "";
            using var stream = file.Open();
            using var content = new Content(stream, _context.Pulse);
            _bytesRead = () =>
                bytesBefore + ((content.IsReadInPlace ? _context.ShareRead * file.Bytes : null) ?? stream.Position);
            try
            {
                unpacker.Unpack(content);
            }
            catch (EventFileException exception)
            {
                throw new EventFileException(warnings.Label + exception.Message, exception);
            }

            bytesBefore += file.Bytes;
        }

        warnings.Label = "";
        if (_checks.Tally.Events == 0)
        {
            throw new EventFileException(_position > 1 ? "The files hold no events." : "The file holds no events.");
        }

        unpacker.Finish();
        _checks.Finish(_context.Sink.UnusableValues, _context.MayHoldParents);
        return new ImportSummary(_checks.Tally, _formats, warnings.ToList(), _context.Offered ?? ColumnNames.None);
    }

    private void ReadOne(Content content)
    {
        _context.IsScattered = _scattered.Contains(_position);
        _formats.Add(EventFile.Read(content, _context));
        _context.Sink.EndFile();
        _context.ShareRead = null;
        _context.Sink.BadTracks.EndFile(_context.Warnings);
        _checks.EndFile();
        if (_context.IsScattered)
        {
            _scattered.Add(_position);
        }

        _position++;
    }
}
