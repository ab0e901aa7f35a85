using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Events;

/// <summary>A hash that finds an event again, also in another order of tracks or saved in single precision.</summary>
internal static class EventFingerprint
{
    /// <summary>
    /// Null if the event could agree with another by chance: a single track rounded as in a table, or only spectators.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static ulong? Of(EventBatch batch, int index)
    {
        var sum = 0UL;
        var tracks = 0;
        for (var track = batch.Offsets[index]; track < batch.Offsets[index + 1]; track++)
        {
            var momentum = batch.MomentumOf(track);
            if (!momentum.IsSpectator(batch.Pdg[track]))
            {
                sum += SeenKeys.Mix(Bits(momentum.Px) << 32 | Bits(momentum.Py), Bits(momentum.Pz));
                tracks++;
            }
        }

        return tracks > 1 ? sum : null;
    }

    // Adding zero turns −0 into 0.
    private static ulong Bits(double value) => BitConverter.SingleToUInt32Bits((float)value + 0f);
}
