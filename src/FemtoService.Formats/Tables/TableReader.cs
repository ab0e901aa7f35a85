using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Tables;

/// <summary>Makes events of a table's rows, whichever format the table is in.</summary>
internal sealed class TableReader(ITrackRows rows, ImportContext context)
{
    private const int SuspiciousLoneEvent = 10;

    private readonly TrackDecoder _decoder = new(rows.Columns, context);
    private readonly VertexVotes _vertex = new();
    private readonly EventColumnValues _ofEvent = new(rows.Kept.OfEvents, context);
    private readonly int _trackColumns = rows.Kept.OfTracks.Length;
    private readonly double[] _kept = new double[rows.Kept.All.Count()];
    private long _tracks;
    private long _events;
    private long _summaries;
    private long _unassigned;
    private bool _followsHeader;
    private (EventKey Key, double Step)? _latestStep;

    public void Read()
    {
        if (context.IsScattered || context.Options.EventRows == EventRows.Scattered)
        {
            ReadSorted();
        }
        else
        {
            ReadInOrder();
        }

        if (_events > 0 && _tracks == 0)
        {
            throw new EventFileException(
                _decoder.NothingLeft
                ?? "No row of the table holds a track. Check that its momentum columns have values.");
        }

        if (_events == 0 && _unassigned > 0)
        {
            throw new EventFileException(
                "Every row has an event number such as −1, which marks a track of no event. Number the events from 0 "
                + "up, or name another column with columns=event:NAME.");
        }

        context.Warnings.Count(
            _unassigned,
            "[row has|rows have] an event number such as −1, which marks unassigned tracks. [It was|They were] "
                + "left out.");
        context.Warnings.Count(
            _summaries,
            "[row has|rows have] a word such as 'Total' or 'mean' for the event number. [It was|They were] left out.");
        if (_events == 1 && _tracks >= SuspiciousLoneEvent)
        {
            context.Warnings.Add(
                "All rows have the same event number, so they are one event. If the number was never set, the table "
                + "does not say where its events end.");
        }

        _decoder.Finish();
    }

    [MethodImpl(Compile.Hot)]
    private void ReadInOrder()
    {
        var order = new RowOrder(trustsRuns: context.Options.EventRows == EventRows.Together);
        while (NextRowOfAnEvent())
        {
            var place = rows.Place;
            var row = Decode(place);
            if (order.EndsEvent(row, _followsHeader, place))
            {
                EndEvent();
            }

            Add(row, _kept, place);
        }

        if (order.HasRows)
        {
            EndEvent();
        }

        context.IsScattered =
            rows.Columns.Dialect.HasUniqueEventNumbers ? order.HasReturns : order.IsScattered(context.Warnings);
    }

    private void ReadSorted()
    {
        using var sorter = new RowSorter(context, _kept.Length);
        while (NextRowOfAnEvent())
        {
            sorter.Add(Decode(rows.Place), _kept);
        }

        EventKey? open = null;
        foreach (var (row, kept) in sorter.Sorted())
        {
            if (open is not null && open != row.Key)
            {
                EndEvent();
            }

            Add(row, kept, rows.Place with { Number = row.Number });
            open = row.Key;
        }

        if (open is not null)
        {
            EndEvent();
        }

        if (context.IsScattered && !rows.Columns.Dialect.HasUniqueEventNumbers)
        {
            context.Warnings.Add(
                "The rows of an event are not together, so all rows with one event number were taken as one event. "
                + "If the numbers restart instead, pass eventRows=together.");
        }
    }

    [MethodImpl(Compile.Inline)]
    private bool NextRowOfAnEvent()
    {
        _followsHeader = false;
        while (rows.MoveNext(_decoder.Values, _kept))
        {
            _followsHeader |= rows.FollowsHeader;
            var key = rows.Key;
            if (!key.IsSummary && !key.IsUnassigned)
            {
                return true;
            }

            _summaries += key.IsSummary ? 1 : 0;
            _unassigned += key.IsSummary ? 0 : 1;
        }

        return false;
    }

    private void RequireOneStep(double step, Place place)
    {
        if (_latestStep is var (key, latest) && key == rows.Key && step != latest)
        {
            throw place.Fault(
                $"{rows.Columns[ColumnRole.Step]!.Quoted} changes within an event, so the table holds several time "
                + $"steps of it. Keep only the rows of each event's last step.{ColumnRole.Step.HowToIgnore()}");
        }

        _latestStep = (rows.Key, step);
    }

    [MethodImpl(Compile.Inline)]
    private TableRow Decode(Place place)
    {
        if (_decoder.Values[(int)ColumnRole.Step] is var step and not double.NaN)
        {
            RequireOneStep(step, place);
        }

        var hasTrack = _decoder.TryDecode(place, out var momentum, out var pdg);
        var vertexZ = _decoder.VertexZ(_decoder.Values[(int)ColumnRole.Vz]);
        return new TableRow(rows.Key, place.Number, momentum, vertexZ, pdg, hasTrack);
    }

    [MethodImpl(Compile.Inline)]
    private void Add(in TableRow row, double[] kept, Place place)
    {
        if (row.HasTrack)
        {
            context.Sink.Add(row.Momentum, row.Pdg, place, kept);
            _tracks++;
        }

        _vertex.Add(row.VertexZ);
        for (var column = _trackColumns; column < kept.Length; column++)
        {
            _ofEvent.Add(column - _trackColumns, kept[column], place);
        }
    }

    private void EndEvent()
    {
        _ofEvent.MoveTo(context.Sink.EventValues);
        context.Sink.EndEvent(_vertex.Take());
        _events++;
    }
}
