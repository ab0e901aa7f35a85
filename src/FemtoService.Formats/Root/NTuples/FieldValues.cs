using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Root.NTuples;

/// <summary>One field's values in the current entry, found by way of the collections and arrays above it.</summary>
internal sealed class FieldValues : IColumnValues
{
    private readonly FieldColumn _column;
    private readonly Level[] _levels;
    private readonly Elements _elements;
    private readonly NumberList _numbers;
    private Place _place;

    public FieldValues(FieldColumn column, Anchor anchor, ImportContext context)
    {
        List<Level> levels = [];
        var inEntry = 1L;
        foreach (var (depth, field) in column.Path.Index())
        {
            if (field.Role == FieldRole.Collection)
            {
                var standsForOne = field.IsOptional && !column.Path[depth..].Any(below => below.IsList);
                levels.Add(new Level(new Elements(field, inEntry, anchor, context), 0, standsForOne));
                inEntry = 0;
            }
            else if (field.ArraySize is { } size)
            {
                levels.Add(new Level(null, size, StandsForOne: false));
                inEntry *= size;
            }
        }

        _column = column;
        _levels = [.. levels];
        _elements = new Elements(column.Path[^1], inEntry, anchor, context);
        _numbers = new NumberList(context.Sink);
    }

    public ReadOnlySpan<double> Numbers => _numbers.Span;

    public long? Label => Numbers is [not double.NaN, ..] ? _elements.Label : null;

    public IEnumerable<Elements> Cursors => _levels.Select(level => level.Lengths).OfType<Elements>().Append(_elements);

    [MethodImpl(Compile.Hot)]
    public void MoveNext(Place place)
    {
        _place = place;
        _numbers.Clear();
        Append(depth: 0, items: 1, isInList: false);
    }

    [MethodImpl(Compile.Hot)]
    private void Append(int depth, long items, bool isInList)
    {
        if (depth == _levels.Length)
        {
            AppendNumbers(_numbers.Extend(items, _place));
            return;
        }

        var level = _levels[depth];
        for (var item = 0L; item < items; item++)
        {
            var length = level.Lengths?.TakeLength() ?? level.ArraySize;
            if (length == 0 && level.StandsForOne)
            {
                _numbers.Extend(1, _place)[0] = double.NaN;
            }

            if (length > 1 && isInList)
            {
                throw _place.Fault($"{_column.Quoted} has nested lists, which are not read. {RootReader.Conversion}");
            }

            Append(depth + 1, length, isInList || length > 1);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void AppendNumbers(Span<double> numbers)
    {
        if (!_elements.IsIndex)
        {
            _elements.Take(numbers);
            return;
        }

        // A field such as nMuon shows a collection's lengths.
        foreach (ref var number in numbers)
        {
            number = _elements.TakeLength();
        }
    }

    /// <param name="Lengths">Those of a collection; null for an array.</param>
    /// <param name="ArraySize">That of an array.</param>
    /// <param name="StandsForOne">Whether an empty one is a missing number, rather than a list without items.</param>
    private sealed record Level(Elements? Lengths, long ArraySize, bool StandsForOne);
}
