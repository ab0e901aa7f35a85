using FemtoService.Formats.Afterburner;
using FemtoService.Formats.Blocks;
using FemtoService.Formats.Containers;
using FemtoService.Formats.Csv;
using FemtoService.Formats.HepMC;
using FemtoService.Formats.Intake;
using FemtoService.Formats.JsonLines;
using FemtoService.Formats.Numpy;
using FemtoService.Formats.Options;
using FemtoService.Formats.Oscar;
using FemtoService.Formats.Parquet;
using FemtoService.Formats.Root;
using FemtoService.Formats.Smash;
using FemtoService.Formats.Text;
using FemtoService.Formats.Urqmd;
using static FemtoService.Formats.Options.EventFormat;

namespace FemtoService.Formats.Import;

/// <summary>Gives one unpacked file to the reader of its format.</summary>
internal static class EventFile
{
    public static EventFormat Read(Content content, ImportContext context)
    {
        using var text = new TextSource(content, context.Limits.MaxLineLength);
        var isSamples = context.Options.Format is null or EventFormat.Afterburner && BinarySamples.Resembles(content);
        var format = isSamples ? EventFormat.Afterburner : FormatOf(content, text, context.Options);
        WarnOfUnusedOptions(format, context);
        if (format is Hepmc2 or Hepmc3 or EventFormat.Urqmd)
        {
            context.OfferOnly(trackColumns: []);
        }

        Action read = format switch
        {
            EventFormat.Root => () => RootReader.Read(content.Seekable(context), context),
            EventFormat.Parquet => () => ParquetEntries.Read(content.Seekable(context), context),
            EventFormat.Numpy => () => NumpyReader.Read(content, context),
            EventFormat.Smash => () => SmashEntries.Read(content, context),
            EventFormat.Afterburner when isSamples => () => BinarySamples.Read(content, context),
            EventFormat.Csv => () => CsvRows.Read(text, context),
            Jsonl => () => JsonEntries.Read(text, context),
            Hepmc2 => new HepMC2Reader(new LineReader(text), context).Read,
            Hepmc3 => new HepMC3Reader(new LineReader(text), context).Read,
            Oscar2013 => new Oscar2013Reader(new LineReader(text), context).Read,
            EventFormat.Urqmd => new UrqmdReader(new LineReader(text), context).Read,
            _ => () => ReadBlocks(format, text, context),
        };
        read();
        return format;
    }

    /// <summary>Text without a signature is read by position if the options say so, whatever it resembles.</summary>
    private static EventFormat FormatOf(Content content, TextSource text, ImportOptions options)
    {
        var format = FormatSniffer.Detect(content.Peek(FormatSniffer.SignatureLength), text.Head, options.Format);
        var isByPosition = options.Format is null && format is EventFormat.Csv or Ampt or EventFormat.Afterburner
            && new HeaderSearch(text.Head, options).IsByPosition;
        return !isByPosition ? format
            : ColumnChoices.Positions(options).ContainsKey(ColumnRole.Event) ? EventFormat.Csv
            : EventFormat.Blocks;
    }

    private static void ReadBlocks(EventFormat format, TextSource text, ImportContext context)
    {
        var (layout, options) = KnownLayouts.Of(format, text.Head) is { } known
            ? (known, new ImportOptions())
            : LayoutSearch.Find(text.Head, text.IsAllInHead, context);
        new BlockFileReader(new LineReader(text), layout, options, context).Read();
    }

    private static void WarnOfUnusedOptions(EventFormat format, ImportContext context)
    {
        var options = context.Options;
        var isTable =
            format is EventFormat.Root or EventFormat.Parquet or EventFormat.Numpy or EventFormat.Csv or Jsonl;
        var isDescribed = format == EventFormat.Blocks;
        var hasOwnReader = format is Hepmc2 or Hepmc3 or Oscar2013 or EventFormat.Urqmd;
        context.WarnIfGiven(format == EventFormat.Root ? null : options.Tree, "tree", "trees");
        context.WarnIfGiven(isTable ? null : options.Collection, "collection", "collections");
        context.WarnIfGiven(isTable || isDescribed ? null : options.Columns, "columns", "columns to choose from");
        context.WarnIfGiven(isTable || isDescribed ? null : options.AngleUnit, "angleUnit", "angles");
        context.WarnIfGiven(isTable ? null : options.EventRows, "eventRows", "table");
        context.WarnIfGiven(isDescribed ? null : options.EventStart, "eventStart", "lines to describe");
        context.WarnIfGiven(hasOwnReader ? options.ParticleCodes : null, "particleCodes", "codes to choose from");
        context.WarnIfGiven(format is Oscar2013 or EventFormat.Urqmd ? options.Status : null, "status", "status codes");
    }
}
