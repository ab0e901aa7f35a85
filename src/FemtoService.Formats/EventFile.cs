using FemtoService.Engine.Events;
using FemtoService.Formats.Csv;
using FemtoService.Formats.Detection;
using FemtoService.Formats.HepMC3;

namespace FemtoService.Formats;

/// <summary>An uploaded file, read as a stream of events whatever its format and compression.</summary>
internal sealed class EventFile
{
    private const int HeadLength = 1 << 18;

    private readonly Stream _source;
    private readonly ImportOptions _options;
    private readonly string _head;

    /// <summary>Looks at the start of the source, which must be seekable and is left open.</summary>
    /// <exception cref="EventFileException">The file is empty, damaged or in a format that is not read.</exception>
    public EventFile(Stream source, ImportOptions options)
    {
        (_source, _options) = (source, options);
        using var text = TextSource.Open(source);
        var head = new char[HeadLength];
        _head = new string(head, 0, text.ReadBlock(head));
        Format = FormatSniffer.Detect(_head, options.Format);
    }

    public EventFormat Format { get; }

    /// <summary>The final-state particles, in the order of the file.</summary>
    /// <exception cref="EventFileException">The file has a fault, or no events.</exception>
    public IEnumerable<EventBatch> Read(Action<string> warn)
    {
        WarnOfUnusedOptions(warn);
        using var text = TextSource.Open(_source);
        using IEventReader reader = Format == EventFormat.Hepmc3
            ? new HepMC3Reader(text, _options, warn)
            : new CsvReader(text, CsvHeader.Find(_head, _options), _options, warn);

        var batch = new EventBatch();
        if (!reader.ReadEvent(batch))
        {
            throw new EventFileException("The file holds no events.");
        }

        do
        {
            if (batch.IsFull)
            {
                yield return batch;
                batch.Clear();
            }
        }
        while (reader.ReadEvent(batch));

        reader.Finish();
        if (batch.Events > 0)
        {
            yield return batch;
        }
    }

    private void WarnOfUnusedOptions(Action<string> warn)
    {
        if ((_options.Tree ?? _options.Collection) is not null)
        {
            warn("The file has no trees or collections, so the options 'tree' and 'collection' were not used.");
        }

        if (_options.Columns is not null && Format != EventFormat.Csv)
        {
            warn("The file is not a table, so the option 'columns' was not used.");
        }
    }
}
