using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>Goes through the few marked lanes of a block, in ascending order, and clears their marks.</summary>
/// <param name="marks">A bit for each lane of each of the <see cref="Batch.MaxVectors"/> vectors.</param>
[method: MethodImpl(Compile.Inline)]
internal ref struct MarkedLanes(ushort[] marks)
{
    private const int BitsPerVector = 8 * sizeof(ushort);
    private const int BitsPerWord = 8 * sizeof(ulong);

    private readonly Span<ulong> _words = MemoryMarshal.Cast<ushort, ulong>(marks.AsSpan(0, Batch.MaxVectors));
    private ulong _markedWords = FindMarkedWords(marks);

    public (int Vector, int Lane) Current { get; private set; }

    public readonly MarkedLanes GetEnumerator() => this;

    [MethodImpl(Compile.Inline)]
    public bool MoveNext()
    {
        if (_markedWords == 0)
        {
            return false;
        }

        var index = BitOperations.TrailingZeroCount(_markedWords);
        ref var word = ref _words[index];
        var bit = (uint)(index * BitsPerWord + BitOperations.TrailingZeroCount(word));
        Current = ((int)(bit / BitsPerVector), (int)(bit % BitsPerVector));
        word &= word - 1;
        _markedWords &= _markedWords - (word == 0 ? 1ul : 0);
        return true;
    }

    [MethodImpl(Compile.Inline)]
    private static ulong FindMarkedWords(ushort[] marks) =>
        Vectors.MaskOfNonzero(MemoryMarshal.Cast<ushort, long>(marks.AsSpan(0, Batch.MaxVectors)));
}
