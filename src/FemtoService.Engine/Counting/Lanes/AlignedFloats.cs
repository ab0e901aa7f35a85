using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>An array that starts on a cache line, as a vector across two lines is slower to load.</summary>
internal readonly struct AlignedFloats
{
    private const int CacheLine = 64;

    private readonly float[] _values;
    private readonly int _start;

    public AlignedFloats(int length)
    {
        _values = GC.AllocateArray<float>(length + CacheLine / sizeof(float), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_values, 0) & (CacheLine - 1)) / sizeof(float);
    }

    public ref float this[int index]
    {
        [MethodImpl(Compile.Inline)]
        get => ref _values[_start + index];
    }
}
