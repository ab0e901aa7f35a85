using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Columns;

/// <summary>An event's value in each kept column, where a file may repeat it for every track.</summary>
internal sealed class EventColumnValues(KeptSource[] sources, ImportContext context)
{
    private readonly double[] _values = Array.ConvertAll(sources, _ => double.NaN);
    private readonly bool[] _differ = new bool[sources.Length];

    /// <summary>Takes a value of the open event. NaN is none.</summary>
    /// <param name="index">The column's place among the sources.</param>
    /// <param name="value">The value.</param>
    /// <param name="place">For a fault.</param>
    [MethodImpl(Compile.Inline)]
    public void Add(int index, double value, Place place)
    {
        if (double.IsNaN(_values[index]))
        {
            _values[index] = value;
        }
        else if (value != _values[index] && !double.IsNaN(value) && !_differ[index])
        {
            _differ[index] = true;
            ReportDifference(sources[index], place);
        }
    }

    /// <summary>Writes the values at their places among the event columns. The next event starts afresh.</summary>
    [MethodImpl(Compile.Hot)]
    public void MoveTo(Span<double> columns)
    {
        for (var index = 0; index < sources.Length; index++)
        {
            var isUnusable = _differ[index] || (!sources[index].IsAsked && double.IsInfinity(_values[index]));
            columns[sources[index].Place] = isUnusable ? double.NaN : _values[index];
            (_values[index], _differ[index]) = (double.NaN, false);
        }
    }

    private void ReportDifference(KeptSource source, Place place)
    {
        var name = source.Column.Quoted;
        if (source.IsAsked)
        {
            throw place.Fault(
                $"{name} has different values within one event, so it is no event column. Keep it with trackColumns.");
        }

        if (source.Place == EventSink.WeightPlace)
        {
            context.Warnings.Add(
                $"The weights in {name} vary within events, so they were not kept as the events' weights. To apply "
                + "them to the tracks, keep the column with trackColumns, and name it in an analysis's trackWeight.");
        }
    }
}
