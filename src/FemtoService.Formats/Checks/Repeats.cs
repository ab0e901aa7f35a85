using System.Numerics;
using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;

namespace FemtoService.Formats.Checks;

/// <summary>
/// Counts exact copies, by 64-bit hashes: of a track within its event, and of an event in the sample.
/// </summary>
internal sealed class Repeats
{
    private readonly SeenKeys _events = new();
    private ulong[] _trackTable = [];

    public long Events { get; private set; }

    public long Tracks { get; private set; }

    [MethodImpl(Compile.Hot)]
    public void Add(EventBatch batch)
    {
        for (var index = 0; index < batch.Events; index++)
        {
            // Single tracks, rounded as in a table, agree by chance in a large sample.
            var (first, end) = (batch.Offsets[index], batch.Offsets[index + 1]);
            if (end - first > 1 && !_events.Add(HashTracks(batch, first, end)))
            {
                Events++;
            }
        }
    }

    /// <summary>Counts the duplicates among the tracks, and gives a hash that does not depend on their order.</summary>
    [MethodImpl(Compile.Hot)]
    private ulong HashTracks(EventBatch batch, int first, int end)
    {
        var size = (int)BitOperations.RoundUpToPowerOf2(4 * (uint)(end - first));
        _trackTable = _trackTable.Length < size ? new ulong[size] : _trackTable;
        var table = _trackTable.AsSpan(0, size);
        table.Clear();

        var sum = 0UL;
        for (var track = first; track < end; track++)
        {
            var hash = SeenKeys.Mix((ulong)batch.Pdg[track], Bits(batch.Px[track]));
            hash = SeenKeys.Mix(SeenKeys.Mix(hash, Bits(batch.Py[track])), Bits(batch.Pz[track]));
            sum += hash;
            Tracks += SeenKeys.Insert(table, hash | 1) ? 0 : 1;
        }

        return sum;
    }

    // Adding zero turns −0 into 0.
    private static ulong Bits(double value) => BitConverter.DoubleToUInt64Bits(value + 0.0);
}
