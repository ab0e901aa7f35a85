using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Entries;

/// <summary>Room for one column's numbers in an entry, up to the most tracks that an event may have.</summary>
internal sealed class NumberList(EventSink sink)
{
    private double[] _numbers = [];
    private int _count;

    public ReadOnlySpan<double> Span => _numbers.AsSpan(0, _count);

    public void Clear() => _count = 0;

    /// <summary>Adds places for the caller to fill.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<double> Extend(long count, Place place)
    {
        if (count > _numbers.Length - _count)
        {
            sink.RequireRoom(Math.Min(count, int.MaxValue) + _count, place);
            Array.Resize(ref _numbers, (int)Math.Min(2 * (_count + count), Array.MaxLength));
        }

        _count += (int)count;
        return _numbers.AsSpan(_count - (int)count, (int)count);
    }

    /// <summary>The same, in place of the numbers so far.</summary>
    [MethodImpl(Compile.Inline)]
    public Span<double> Replace(long count, Place place)
    {
        Clear();
        return Extend(count, place);
    }
}
