using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;

namespace FemtoService.Engine.Selection;

/// <summary>The tracks of one event of a batch, by their places within the event.</summary>
/// <param name="batch">Holds the event.</param>
/// <param name="start">Where its tracks start in the batch.</param>
/// <param name="kinds">The kind of each, which is the index of its species among those that were met.</param>
[method: MethodImpl(Compile.Inline)]
internal readonly ref struct EventTracks(EventBatch batch, int start, ReadOnlySpan<int> kinds)
{
    public ReadOnlySpan<int> Kinds { get; } = kinds;

    [MethodImpl(Compile.Inline)]
    public Momentum MomentumOf(int track) => batch.MomentumOf(start + track);

    public ReadOnlySpan<double> Column(string name) => batch.TrackColumn(name)[start..];
}
