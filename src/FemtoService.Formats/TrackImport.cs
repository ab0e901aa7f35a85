using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;

namespace FemtoService.Formats;

/// <summary>The rules that hold for a track from any format.</summary>
internal static class TrackImport
{
    private const int MaxTracksInEvent = 1_000_000;

    // Far above any collision, and low enough that no sum of squares overflows.
    private const double MaxMomentum = 1e15;

    // Dividing, unlike multiplying by 0.001, turns a whole number of MeV into the double nearest its value in GeV.
    public static double ToGeV(this MomentumUnit unit, double value) => unit == MomentumUnit.MeV ? value / 1000 : value;

    [MethodImpl(Compile.Hot)]
    public static void AddChecked(this EventBatch batch, Momentum momentum, int pdg, long line)
    {
        if (!(Math.Abs(momentum.Px) + Math.Abs(momentum.Py) + Math.Abs(momentum.Pz) < MaxMomentum))
        {
            throw EventFileException.AtLine(line, "the track's momentum is above 1e15 GeV, which cannot be right.");
        }

        if (batch.TracksInOpenEvent == MaxTracksInEvent)
        {
            throw TooManyTracks(line);
        }

        batch.AddTrack(momentum, pdg);
    }

    // Apart, since formatting a message slows down the method that holds it even when it is not reached.
    private static EventFileException TooManyTracks(long line) => EventFileException.AtLine(
        line, $"the event has more than {MaxTracksInEvent} tracks. Does every event have its own number?");
}
