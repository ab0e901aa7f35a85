using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Entries;

/// <summary>A file's entries, with the columns that are computed from its own.</summary>
internal sealed class DerivedEntries(IEntries entries, EventSink sink) : IEntries
{
    private readonly Dictionary<Column, IColumnValues> _inputs = [];
    private readonly List<Values> _open = [];

    public Place Place => entries.Place;

    public IColumnValues Open(Column column, ColumnRole role)
    {
        if (column is not DerivedColumn derived)
        {
            return entries.Open(column, role);
        }

        _open.Add(new Values(derived, Array.ConvertAll(derived.Inputs, Input), new NumberList(sink)));
        return _open[^1];
    }

    public bool MoveNext()
    {
        if (!entries.MoveNext())
        {
            return false;
        }

        foreach (var values in _open)
        {
            values.Compute(Place);
        }

        return true;
    }

    private IColumnValues Input(Column column) =>
        _inputs.GetValueOrDefault(column) ?? (_inputs[column] = entries.Open(column, ColumnRoles.Plain));

    private sealed class Values(DerivedColumn column, IColumnValues[] inputs, NumberList numbers) : IColumnValues
    {
        // Such an input has one value, which serves all tracks.
        private readonly bool[] _isOfEvent = Array.ConvertAll(
            column.Inputs, input => input.IsList && input.Name.Collection != column.Inputs[0].Name.Collection);

        public ReadOnlySpan<double> Numbers => numbers.Span;

        public long? Label => Numbers is [var first, ..] ? EventKey.Label(first) : null;

        [MethodImpl(Compile.Hot)]
        public void Compute(Place place)
        {
            Span<double> arguments = stackalloc double[inputs.Length];
            var results = numbers.Replace(inputs[0].Numbers.Length, place);
            for (var track = 0; track < results.Length; track++)
            {
                for (var input = 0; input < arguments.Length; input++)
                {
                    var values = inputs[input].Numbers;
                    var index = _isOfEvent[input] && values.Length == 1 ? 0 : track;
                    arguments[input] = index < values.Length ? values[index] : double.NaN;
                }

                results[track] = column.Formula(arguments);
            }
        }
    }
}
