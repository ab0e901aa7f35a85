using System.Runtime.Intrinsics.X86;

namespace FemtoService.Engine.Counting.Lanes;

internal enum VectorWidth
{
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

internal static class VectorWidths
{
    /// <summary>The widest path that this processor runs natively.</summary>
    public static VectorWidth Best =>
        Avx512F.IsSupported ? VectorWidth.Bits512
        : Avx2.IsSupported ? VectorWidth.Bits256
        : VectorWidth.Bits128;
}
