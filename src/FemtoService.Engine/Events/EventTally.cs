using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Events;

/// <summary>Running totals that describe a dataset.</summary>
internal sealed class EventTally
{
    private readonly Dictionary<int, long> _tracksByPdg = [];

    public long Events { get; private set; }

    public long Tracks { get; private set; }

    public double PtSum { get; private set; }

    public long EventsWithVertex { get; private set; }

    public double MinVertexZ { get; private set; } = double.PositiveInfinity;

    public double MaxVertexZ { get; private set; } = double.NegativeInfinity;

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

        foreach (var z in batch.VertexZ)
        {
            if (!double.IsNaN(z))
            {
                EventsWithVertex++;
                (MinVertexZ, MaxVertexZ) = (Math.Min(MinVertexZ, z), Math.Max(MaxVertexZ, z));
            }
        }
    }
}
