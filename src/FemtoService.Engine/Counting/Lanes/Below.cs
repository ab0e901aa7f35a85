using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>
/// The condition left &lt; right, which NaN never meets. It is compared where it is used: a finished mask within a
/// struct would be moved out of AVX-512's mask registers and back.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Below<TLanes>(TLanes left, TLanes right)
{
    public readonly TLanes Left = left;
    public readonly TLanes Right = right;
}
