using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Shuffles that move chosen doubles to the front, for processors without a compress instruction.</summary>
internal static class PackingOrders
{
    private const int Doubles = 4;
    private const int Halves = 2 * Doubles;

    private static readonly int[] Orders = [.. Enumerable.Range(0, 1 << Doubles).SelectMany(Order)];

    /// <summary>The start of the shuffle for a mask of up to four lanes, as indices of 32-bit halves.</summary>
    [MethodImpl(Compile.Inline)]
    public static ref readonly int ForMask(uint mask) => ref Orders[mask * Halves];

    private static IEnumerable<int> Order(int mask) => Enumerable.Range(0, Halves)
        .Where(half => (mask >> (half / 2) & 1) == 1)
        .Concat(Enumerable.Repeat(0, Halves))
        .Take(Halves);
}
