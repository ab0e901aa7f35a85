using FemtoService.Formats.Containers;
using FemtoService.Formats.Csv;
using FemtoService.Formats.HepMC;
using FemtoService.Formats.Intake;
using FemtoService.Formats.JsonLines;
using FemtoService.Formats.Options;
using FemtoService.Formats.Oscar;
using FemtoService.Formats.Parquet;
using FemtoService.Formats.Root;
using FemtoService.Formats.Text;
using FemtoService.Formats.Urqmd;

namespace FemtoService.Formats.Import;

/// <summary>Gives one unpacked file to the reader of its format.</summary>
internal static class EventFile
{
    public static EventFormat Read(Content content, ImportContext context)
    {
        using var text = new TextSource(content, context.Limits.MaxLineLength);
        var signature = content.Peek(FormatSniffer.SignatureLength);
        var format = FormatSniffer.Detect(signature, text.Head, context.Options.Format);
        WarnOfUnusedOptions(format, context);
        if (format is EventFormat.Hepmc2 or EventFormat.Hepmc3 or EventFormat.Oscar1997 or EventFormat.Urqmd)
        {
            context.OfferOnly(trackColumns: []);
        }

        Action read = format switch
        {
            EventFormat.Root => () => RootReader.Read(content.Seekable(context), context),
            EventFormat.Parquet => () => ParquetEntries.Read(content.Seekable(context), context),
            EventFormat.Csv => () => CsvRows.Read(text, context),
            EventFormat.Jsonl => () => JsonEntries.Read(new LineReader(text), context),
            EventFormat.Hepmc2 => new HepMC2Reader(new LineReader(text), context).Read,
            EventFormat.Hepmc3 => new HepMC3Reader(new LineReader(text), context).Read,
            EventFormat.Oscar1997 => new Oscar1997Reader(new LineReader(text), context).Read,
            EventFormat.Oscar2013 => new Oscar2013Reader(new LineReader(text), context).Read,
            EventFormat.Urqmd => new UrqmdReader(new LineReader(text), context).Read,
            _ => throw new ArgumentOutOfRangeException(nameof(context), format, "No reader is known."),
        };
        read();
        return format;
    }

    private static void WarnOfUnusedOptions(EventFormat format, ImportContext context)
    {
        var options = context.Options;
        context.WarnIfGiven(format == EventFormat.Root ? null : options.Tree, "tree", "trees");
        if (format is not (EventFormat.Root or EventFormat.Parquet or EventFormat.Csv or EventFormat.Jsonl))
        {
            context.WarnIfGiven(options.Collection, "collection", "collections");
            context.WarnIfGiven(options.Columns, "columns", "columns to choose from");
            context.WarnIfGiven(options.AngleUnit, "angleUnit", "angles");
            context.WarnIfGiven(options.EventRows, "eventRows", "table");
        }

        if (format is EventFormat.Oscar1997 or EventFormat.Oscar2013 or EventFormat.Urqmd)
        {
            context.WarnIfGiven(options.Status, "status", "status codes");
        }
    }
}
