using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>Finds which vector and lane a packed entry came from, by counting the bits of a batch's ledger.</summary>
internal struct LedgerPlace(ushort[] ledger)
{
    private const int VectorsAtOnce = sizeof(ulong) / sizeof(ushort);
    private const int BitsPerVector = 8 * sizeof(ushort);

    private int _word;
    private int _entriesBefore;

    /// <summary>The entries must be asked for in ascending order.</summary>
    [MethodImpl(Compile.Inline)]
    public (int Vector, int Lane) MoveTo(int entry)
    {
        var words = MemoryMarshal.Cast<ushort, ulong>(ledger.AsSpan());
        while (_entriesBefore + BitOperations.PopCount(words[_word]) <= entry)
        {
            _entriesBefore += BitOperations.PopCount(words[_word++]);
        }

        // The wanted bit is in the upper half of a range if the lower half has too few.
        var bit = 0;
        var toSkip = entry - _entriesBefore;
        for (var half = 32; half > 0; half /= 2)
        {
            var inLower = BitOperations.PopCount((words[_word] >> bit) & ((1ul << half) - 1));
            var isUpper = (inLower - toSkip - 1) >> 31;
            bit += half & isUpper;
            toSkip -= inLower & isUpper;
        }

        return (_word * VectorsAtOnce + bit / BitsPerVector, bit % BitsPerVector);
    }
}
