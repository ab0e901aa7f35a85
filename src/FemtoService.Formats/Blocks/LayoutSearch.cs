using System.Text.RegularExpressions;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Blocks;

/// <summary>
/// Describes a file whose columns are given by position, from the option 'eventStart' or its first lines.
/// </summary>
internal sealed class LayoutSearch
{
    // A field that agrees with a count this large, or with two different ones, does not do so by chance.
    private const int TellingCount = 50;
    private const int MostWideLinesBelow = 3;
    private const int MostShapes = 200;

    private readonly LineSample _sample;
    private readonly List<SampleBlock> _blocks;
    private readonly HashSet<LineShape> _between;
    private readonly string? _chosenCount;

    private LayoutSearch(LineSample sample, string? chosenCount)
    {
        _sample = sample;
        _blocks = sample.Blocks.FindAll(block => block.Wide is not []);
        _chosenCount = chosenCount;

        // A line that stands between few events may be a damaged particle's, and must not be passed over.
        var gaps = sample.Blocks.Skip(1).ToList();
        _between =
        [
            .. gaps.SelectMany(gap => gap.Others.Select(line => line.Shape).Distinct()).CountBy(shape => shape)
                .Where(shape => 2 * shape.Value > gaps.Count)
                .Where(shape => shape.Value > 1 || _blocks[0].Others.Exists(line => line.Shape == shape.Key))
                .Select(shape => shape.Key),
        ];
    }

    private LineShape Wide => new("", _sample.Width);

    private string OneEventDoubt =>
        "No line marks where a second event starts, so the file was read as one event. If a column numbers the events, "
        + "give its position, as in columns=event:1. If their lines are as wide as the particles', pass "
        + $"eventStart={_sample.Width} and the field that counts those, as in columns=count:2.";

    /// <summary>The layout, and the choice of its columns by their names.</summary>
    public static (BlockLayout, ImportOptions) Find(string head, bool isWhole, ImportContext context)
    {
        var momentum = ColumnChoices.MomentumPosition(context.Options) ?? throw new EventFileException(
            "The format blocks needs the particles' columns by position, as in columns=pdg:1,px:3,py:4,pz:5.");
        var positions = ColumnChoices.Positions(context.Options).Where(each => each.Key != ColumnRole.Count);
        var options = ColumnChoices.NamingPositions(context.Options);
        var choices = ColumnChoices.Parse(options);
        choices.Remove(ColumnRole.Count, out var count);
        var search =
            new LayoutSearch(new LineSample(head, isWhole, positions.Select(each => each.Value), momentum), count);
        var layout = options.EventStart is { } given
            ? search.Headed(LineShape.ParseAll(given)!)
            : search.Detected() with { IfOneEvent = search.OneEventDoubt };
        return (layout, new ImportOptions { Columns = ColumnChoices.Spell(choices) });
    }

    private static Regex Matching(string pattern) => new($"^(?:{pattern})", RegexOptions.ExplicitCapture);

    private static Regex AnyOf(IEnumerable<LineShape> shapes) =>
        Matching(string.Join('|', shapes.Distinct().Take(MostShapes).Select(shape => shape.Pattern()).Append("(?!)")));

    private BlockLayout Detected()
    {
        // What stands above the first event and never again is a title.
        var first = _blocks[0].Others;
        var shapes =
            first.Select(line => line.Shape).Where(shape => _between.Count == 0 || _between.Contains(shape)).ToList();
        if (shapes is [])
        {
            // Any lines between the events then only end them.
            return _between.Count == 0 ? Bare() : Layout(AnyOf(_between)) with { HasBareEvents = true };
        }

        foreach (var below in Enumerable.Range(0, MostWideLinesBelow + 1))
        {
            if (shapes.FindLast(shape => CountField(shape, below) is not null) is { } counted)
            {
                return Headed([counted, .. Enumerable.Repeat(Wide, below)]);
            }
        }

        return Headed([shapes[^1], .. Enumerable.Repeat(Wide, WideLinesBelow())]);
    }

    /// <summary>Blank lines separate the events, unless one follows every particle.</summary>
    private BlockLayout Bare()
    {
        var particles = _blocks[0].Wide;
        var hasBreaks = !particles.Skip(1).All(line => line.FollowsBlank);
        return Layout(Matching(hasBreaks ? "$" : "(?!)")) with { HasBareEvents = true };
    }

    private BlockLayout Headed(LineShape[] header)
    {
        var start = Matching(header[0].Pattern());
        var example = _sample.Blocks.SelectMany(block => block.Others.Concat(block.Wide))
            .FirstOrDefault(line => start.IsMatch(line.Text))
            ?? throw new EventFileException("None of the first lines is like the first in eventStart.");
        var wideBelow = header.Skip(1).Count(shape => shape == Wide);
        var fields = Enumerable.Range(1, Math.Min(example.Fields.Length, LineShape.MostFields))
            .Select(ColumnChoices.EventFieldAt).ToList();
        var count = _chosenCount ?? (CountField(example.Shape, wideBelow) is { } field ? fields[field] : "");
        if (count != "" && !fields.Contains(count))
        {
            throw new EventFileException(
                $"The count must be one of the {fields.Count} fields of an event's line, as in columns=count:1.");
        }

        if (count == "" && header[0] == Wide)
        {
            throw new EventFileException(
                "An event's line is as wide as a particle's, so only a count can tell them apart. Name the field that "
                + "holds it, as in columns=count:2.");
        }

        var groups = fields.Select(name =>
            name == count ? $@"(?<{BlockLayout.Count}>(?<{name}>\S+))\s*" : $@"((?<{name}>(?>\S+))\s*)?");
        return Layout(Matching($@"{header[0].Pattern()}(?>#*\s*){string.Concat(groups)}")) with
        {
            LinesBelow = [.. header.Skip(1).Select(shape => Matching(shape.Pattern()))],
            HasWideEventLines = header[0] == Wide,
            TitleLines = header[0] == Wide ? _blocks[0].Wide[0].Number - 1
                : count == "" ? 0
                : TitleLines(start, fields.IndexOf(count)),
        };
    }

    /// <summary>Above the first particles' own line, one like it is an empty event only if it counts none.</summary>
    private int TitleLines(Regex eventLine, int countField) => _blocks[0].Others
        .Where(line => eventLine.IsMatch(line.Text)).SkipLast(1)
        .LastOrDefault(line => line.Whole(countField) != 0)?.Number ?? 0;

    private BlockLayout Layout(Regex eventLine) =>
        new([.. Enumerable.Range(1, _sample.Width).Select(ColumnChoices.NameAt)], eventLine)
        {
            OtherLines = AnyOf([.. _between, .. _blocks[0].Others.Select(line => line.Shape)]),
            MayHaveUnknownLines = true,
            Dialect = Dialect.None,
            Advice = "If the file is whole, say which lines head an event, as in eventStart=5,9 for two lines of 5 and "
                + "9 fields, or give a column that numbers the events.",
        };

    /// <summary>The field of such a line that counts the particles below it, if the sample shows one.</summary>
    private int? CountField(LineShape shape, int wideBelow)
    {
        var events = _blocks.SkipLast(_sample.IsWhole || _sample.Blocks[^1].Wide is [] ? 0 : 1)
            .Select(block =>
                (Line: block.Others.FindLast(line => line.Shape == shape), Count: block.Wide.Count - wideBelow))
            .ToList();

        // The last event may be cut off, which is what the count is there to show.
        events = events is [_, _, _, ..] ? events[..^1] : events;
        var isTelling = events.DistinctBy(each => each.Count).Count() > 1 || events is [{ Count: >= TellingCount }, ..];
        return Enumerable.Range(0, isTelling ? shape.Fields ?? 0 : 0).Select(field => (int?)field)
            .FirstOrDefault(field => events.TrueForAll(each => each.Line?.Whole(field!.Value) == each.Count));
    }

    /// <summary>
    /// PHSD's second line is as wide as a particle's. It shows by a decimal point where particles have whole numbers.
    /// </summary>
    private int WideLinesBelow() => Enumerable.Range(0, _sample.Width).Any(field =>
        _blocks.TrueForAll(block => block.Wide[0].Whole(field) is null)
        && _blocks.SelectMany(block => block.Wide.Skip(1)).Select(line => line.Whole(field)).ToList() is [_, _, ..] rest
        && !rest.Contains(null)
        && rest.Exists(value => value != 0)) ? 1 : 0;
}
