using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Tables;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Csv;

/// <summary>The data rows of a text table, as numbers.</summary>
internal sealed class CsvRows(CsvFields fields, CsvLayout layout, ImportContext context) : ITrackRows
{
    private readonly (ColumnRole Role, int Field)[] _numbers = layout.Numbers;
    private readonly (KeptSource Source, int Field)[] _kept =
        [.. layout.Kept.All.Select(source => (source, layout.FieldOf(source.Column)))];

    private readonly int _event = layout.FieldOf(ColumnRole.Event);
    private readonly int _run = layout.FieldOf(ColumnRole.Run);
    private readonly int _fieldsInRow = layout.Fields;
    private readonly RepeatedHeaders _headers = new(layout, context.Options);
    private readonly char _decimalMark = layout.DecimalMark;
    private long? _index;

    public ColumnMap Columns => layout.Columns;

    public KeptColumns Kept => layout.Kept;

    public Place Place => Place.Line(fields.Line);

    public EventKey Key { get; private set; }

    public bool FollowsHeader { get; private set; }

    public static void Read(TextSource text, ImportContext context)
    {
        var box = BoxedTable.Find(text.Head);
        var layout = new CsvLayout(box?.Rewrite(text.Head) ?? text.Head, context);
        var table = box?.Rewrite(new LineReader(text)) ?? text;
        using var fields = new CsvFields(table, layout.Header.Separator, layout.Preamble.Length);
        new TableReader(new CsvRows(fields, layout, context), context).Read();
    }

    [MethodImpl(Compile.Hot)]
    public bool MoveNext(Span<double> values, Span<double> kept)
    {
        FollowsHeader = false;
        while (fields.MoveNext())
        {
            if (fields.Text is not [>= '0' and <= '9', ..] && IsNoData())
            {
                continue;
            }

            if (fields.Count != _fieldsInRow || layout.HasIndex)
            {
                CheckShape();
            }

            Key = new EventKey(_run < 0 ? 0 : Label(_run, "run"), Label(_event, "event"));
            foreach (var (role, column) in _numbers)
            {
                var field = fields[column];
                values[(int)role] = Numbers.TryRead(field, _decimalMark, out var value) ? value : NoNumber(field, role);
            }

            for (var index = 0; index < _kept.Length; index++)
            {
                var field = fields[_kept[index].Field];
                kept[index] = Numbers.TryRead(field, _decimalMark, out var value)
                    ? value
                    : NoNumber(field, _kept[index].Source);
            }

            return true;
        }

        return false;
    }

    private bool IsNoData()
    {
        if (fields.Text is "" or "\u001A" || fields.IsBlankFrom(0))
        {
            return true;
        }

        // A spreadsheet's #N/A or #REF! in the first column is a damaged row, not a comment.
        var isComment = CsvHeader.IsComment(fields.Text)
            && !(fields.Count == _fieldsInRow && fields[0] is "#N/A" or ['#', >= 'A' and <= 'Z', .., '!' or '?']);
        var momentum = fields.Count == _fieldsInRow ? fields[_numbers[0].Field] : [];
        if (!isComment && Numbers.TryRead(momentum, _decimalMark, out _))
        {
            return false;
        }

        var isPreamble = _headers.IsPreamble(fields.Text);
        if (_headers.IsAnyHeader(fields.Text))
        {
            FollowsHeader = isPreamble
                ? true
                : throw Place.Fault("this header differs from the first. Upload the parts as separate files.");
        }

        return isComment || isPreamble;
    }

    private void CheckShape()
    {
        // What was taken for an index is none if it repeats: the unnamed field is then another.
        var index = layout.HasIndex ? EventKey.Label(fields[0]) : null;
        if (fields.Count < _fieldsInRow || !fields.IsBlankFrom(_fieldsInRow) || (index is not null && index == _index))
        {
            throw Place.Fault($"the row has {fields.Count} fields, but the header has {layout.Header.Columns.Length}.");
        }

        _index = index;
    }

    [MethodImpl(Compile.Inline)]
    private long Label(int column, string name)
    {
        var text = fields[column];
        var mayBeFloat = text is [_, '.', ..] || (_decimalMark == ',' && text.Contains(','));
        return (mayBeFloat ? FloatLabel(text, name) : null) ?? EventKey.Label(text)
            ?? throw Place.Fault("the " + name + " number is missing.");
    }

    /// <summary>Null unless the text is a number that a double holds exactly.</summary>
    private long? FloatLabel(ReadOnlySpan<char> text, string name)
    {
        const int SpreadsheetDigits = 6;
        if (!Numbers.TryRead(text, _decimalMark, out var number))
        {
            return null;
        }

        // A spreadsheet saves 1096334507 as 1.09633E+09. Shorter ones, such as 1.1e+07, are how R writes round numbers.
        var digits = text.IndexOfAny("eEdD") - 1;
        return digits >= SpreadsheetDigits && number >= Math.Pow(10, digits)
            ? throw Place.Fault(
                $"the {name} number {EventFileException.Quote(text)} is rounded, which would merge different events. "
                + "Save the table with all its digits.")
            : number < 1L << 53 ? EventKey.Label(number) : null;
    }

    private double NoNumber(ReadOnlySpan<char> field, KeptSource source) =>
        TextValues.OtherThanNumber(field, ColumnRoles.Plain) ?? (Numbers.IsNotFinite(field) || !source.IsAsked
            ? double.PositiveInfinity
            : throw Numbers.NotA(
                $"number, true or false.{AdviceOnMark(field)}",
                field,
                EventFileException.Printable(source.Column.Name.Text),
                fields.Line));

    private string AdviceOnMark(ReadOnlySpan<char> field) =>
        field.ContainsAny('.', ',') && Numbers.TryRead(field, _decimalMark == '.' ? ',' : '.', out _)
            ? " Write all decimals with the same mark, and no thousands separators."
            : "";

    private double NoNumber(ReadOnlySpan<char> field, ColumnRole role)
    {
        if (TextValues.OtherThanNumber(field, role) is { } value)
        {
            return value;
        }

        var advice = AdviceOnMark(field) + role.HowToIgnore();
        var name = EventFileException.Printable(Columns[role]?.Name.Text);
        return role.IsMomentum() && advice == ""
            ? context.Sink.BadTracks.NoNumber(field, name, fields.Line)
            : throw Numbers.NotA("finite number." + advice, field, name, fields.Line);
    }
}
