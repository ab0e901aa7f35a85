using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>
/// How far a key in single precision can be from the one that the method defines in double precision: by at most its
/// slack, plus <see cref="Relative"/> of itself. docs/kernels.md derives each kernel's slack.
/// </summary>
internal static class Precision
{
    /// <summary>The largest relative error of one rounding to a float.</summary>
    public const float Rounding = 1f / (1 << 24);

    public const float Relative = 16 * Rounding;

    /// <summary>The slack of a key that says nothing. A few of them add up without overflow.</summary>
    public const float Unbounded = 1e30f;

    // Beyond every key, and yet within an unbounded slack of each.
    private const double Farthest = 1e29;

    public static float Threshold(double key) => (float)Math.Clamp(key, -Farthest, Farthest);

    /// <summary>How far each key can be from the true one, with room for the rounding of a threshold.</summary>
    [MethodImpl(Compile.Inline)]
    public static TLanes MarginOf<TLanes>(TLanes keys, TLanes slack)
        where TLanes : struct, ILanes<TLanes> =>
        TLanes.MultiplyAdd(TLanes.Abs(keys), TLanes.Broadcast(2 * Relative), slack);

    /// <summary>A key that exceeds this by its slack is surely not below the threshold.</summary>
    public static float Above(double threshold) => Threshold(threshold + 2 * Relative * Math.Abs(Threshold(threshold)));
}
