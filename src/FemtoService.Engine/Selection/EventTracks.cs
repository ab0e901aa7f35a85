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

    public PointColumns Points => new(this);
}

/// <summary>The emission points of one event's tracks.</summary>
internal readonly ref struct PointColumns(EventTracks source)
{
    private readonly ReadOnlySpan<double> _x = source.Column(EmissionPoint.Columns[0]);
    private readonly ReadOnlySpan<double> _y = source.Column(EmissionPoint.Columns[1]);
    private readonly ReadOnlySpan<double> _z = source.Column(EmissionPoint.Columns[2]);
    private readonly ReadOnlySpan<double> _t = source.Column(EmissionPoint.Columns[3]);

    public EmissionPoint this[int track]
    {
        [MethodImpl(Compile.Inline)]
        get => new(_x[track], _y[track], _z[track], _t[track]);
    }
}
