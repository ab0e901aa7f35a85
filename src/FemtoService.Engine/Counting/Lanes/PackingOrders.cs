using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Shuffles that move chosen lanes to the front, for processors without a compress instruction.</summary>
internal static class PackingOrders
{
    private const int Lanes = 8;

    private static readonly Table Orders = Build();

    /// <summary>Builds the table. A loop that is compiled before this would check for it at every step.</summary>
    public static void Prepare() => RuntimeHelpers.RunClassConstructor(typeof(PackingOrders).TypeHandle);

    /// <summary>The start of the shuffle for a mask of up to eight lanes.</summary>
    [MethodImpl(Compile.Inline)]
    public static ref readonly int ForMask(uint mask) =>
        ref Unsafe.Add(ref Unsafe.AsRef(in Orders[0]), mask * (nuint)Lanes);

    private static Table Build()
    {
        var table = default(Table);
        for (var mask = 0; mask < 1 << Lanes; mask++)
        {
            int[] chosen = [.. Enumerable.Range(0, Lanes).Where(lane => (mask >> lane & 1) == 1)];
            chosen.CopyTo(table[(mask * Lanes)..]);
        }

        return table;
    }

    [InlineArray(Lanes << Lanes)]
    private struct Table
    {
        private int _index;
    }
}
