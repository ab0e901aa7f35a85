using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Events;

/// <summary>Running totals that describe a dataset.</summary>
internal sealed class EventTally(ColumnNames columns)
{
    private readonly Dictionary<int, long> _tracksByPdg = [];

    public long Events { get; private set; }

    public long Tracks { get; private set; }

    public double PtSum { get; private set; }

    /// <summary>The known values of each event column.</summary>
    public IReadOnlyDictionary<string, ValueRange> Columns { get; } =
        columns.OfEvents.ToDictionary(name => name, _ => new ValueRange());

    /// <summary>The same of tracks. The columns of the emission points join them once a batch has those.</summary>
    public OrderedDictionary<string, ValueRange> TrackColumns { get; } =
        new(columns.OfTracks.Select(name => KeyValuePair.Create(name, new ValueRange())));

    public IReadOnlyDictionary<int, long> TracksByPdg => _tracksByPdg;

    [MethodImpl(Compile.Hot)]
    public void Add(EventBatch batch)
    {
        Events += batch.Events;
        Tracks += batch.Pdg.Length;
        for (var track = 0; track < batch.Pdg.Length; track++)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_tracksByPdg, batch.Pdg[track], out _)++;
            PtSum += new Momentum(batch.Px[track], batch.Py[track], 0).Pt;
        }

        foreach (var (name, range) in Columns)
        {
            range.Add(batch.Column(name));
        }

        foreach (var name in batch.Names.OfTracks)
        {
            TrackColumns.TryAdd(name, new ValueRange());
            TrackColumns[name].Add(batch.TrackColumn(name));
        }
    }
}

/// <summary>How many values of a column are known, and how far they reach.</summary>
internal sealed class ValueRange
{
    public long Count { get; private set; }

    /// <summary>Null until a value is known, as is the maximum.</summary>
    public double? Min { get; private set; }

    public double? Max { get; private set; }

    [MethodImpl(Compile.Hot)]
    public void Add(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
            {
                Count++;
                Min = Math.Min(Min ?? value, value);
                Max = Math.Max(Max ?? value, value);
            }
        }
    }
}
