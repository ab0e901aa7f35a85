using System.Numerics;
using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>
/// Counts into few cells without touching memory for each entry. An entry becomes one bit, at the place of its cell,
/// and all places are added up at once, as binary numbers with a vector for each digit.
/// </summary>
internal abstract class BitTally
{
    protected const int CellsPerWord = 32;

    /// <summary>It takes entries this many at a time, which is a power of two.</summary>
    public int EntriesAtOnce { get; protected init; }

    /// <summary>Null where incrementing each entry's cell is quicker. The work here grows with the cells.</summary>
    public static BitTally? For(long[] cells, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 when cells.Length <= 8 * CellsPerWord => new Digits<Lanes512>(cells),
        VectorWidth.Bits256 when cells.Length <= 3 * CellsPerWord => new Digits<Lanes256>(cells),
        _ => null,
    };

    /// <summary>Takes <see cref="EntriesAtOnce"/> cell numbers, as integers.</summary>
    public abstract void Add(ref float entries);

    /// <summary>Moves all that was added to the cells.</summary>
    public abstract void Settle();

    private sealed class Digits<TLanes> : BitTally
        where TLanes : struct, ILanes<TLanes>, IBitLanes<TLanes>
    {
        private const int LowDigits = 5;
        private const int AllDigits = 12;
        private const int MostAdditions = (1 << (AllDigits - LowDigits)) - 1;

        private readonly long[] _cells;
        private readonly int _words;
        private readonly AlignedFloats _digits;
        private int _additions;

        public Digits(long[] cells)
        {
            _cells = cells;
            _words = (cells.Length + CellsPerWord - 1) / CellsPerWord;
            _digits = new(_words * AllDigits * TLanes.Count);
            EntriesAtOnce = TLanes.Count << LowDigits;
        }

        [MethodImpl(Compile.Hot)]
        public override void Add(ref float entries)
        {
            for (var word = 0; word < _words; word++)
            {
                AddToWord(ref entries, word * CellsPerWord, ref Digit(word, 0));
            }

            if (++_additions == MostAdditions)
            {
                Settle();
            }
        }

        [MethodImpl(Compile.Leaf)]
        public override void Settle()
        {
            var used = _additions == 0 ? 0 : LowDigits + BitOperations.Log2((uint)_additions) + 1;
            for (var word = 0; word < _words; word++)
            {
                var first = word * CellsPerWord;
                var own = _cells.AsSpan(first, Math.Min(CellsPerWord, _cells.Length - first));
                for (var digit = 0; digit < used; digit++)
                {
                    var bits = Digit(word, digit);
                    Digit(word, digit) = default;
                    for (var cell = 0; cell < own.Length; cell++)
                    {
                        own[cell] += TLanes.LanesWithBit(bits, cell) << digit;
                    }
                }
            }

            _additions = 0;
        }

        [MethodImpl(Compile.Leaf)]
        private static void AddToWord(ref float entries, int firstCell, ref TLanes digits)
        {
            var ones = digits;
            var twos = Unsafe.Add(ref digits, 1);
            ref var vectors = ref Unsafe.As<float, TLanes>(ref entries);
            var eights0 = AddEight(ref ones, ref twos, ref digits, ref vectors, firstCell);
            var eights1 = AddEight(ref ones, ref twos, ref digits, ref Unsafe.Add(ref vectors, 8), firstCell);
            var sixteens0 = TLanes.AddDigits(ref Unsafe.Add(ref digits, 3), eights0, eights1);
            var eights2 = AddEight(ref ones, ref twos, ref digits, ref Unsafe.Add(ref vectors, 16), firstCell);
            var eights3 = AddEight(ref ones, ref twos, ref digits, ref Unsafe.Add(ref vectors, 24), firstCell);
            var sixteens1 = TLanes.AddDigits(ref Unsafe.Add(ref digits, 3), eights2, eights3);
            var carries = TLanes.AddDigits(ref Unsafe.Add(ref digits, 4), sixteens0, sixteens1);
            digits = ones;
            Unsafe.Add(ref digits, 1) = twos;
            for (var digit = LowDigits; digit < AllDigits; digit++)
            {
                carries = TLanes.AddDigits(ref Unsafe.Add(ref digits, digit), carries, default);
            }
        }

        /// <summary>Adds eight vectors to the lowest three digits, and returns what carries out of those.</summary>
        [MethodImpl(Compile.Inline)]
        private static TLanes AddEight(
            ref TLanes ones, ref TLanes twos, ref TLanes digits, ref TLanes vectors, int first)
        {
            var fours0 = TLanes.AddDigits(
                ref twos, AddTwo(ref ones, ref vectors, 0, first), AddTwo(ref ones, ref vectors, 2, first));
            var fours1 = TLanes.AddDigits(
                ref twos, AddTwo(ref ones, ref vectors, 4, first), AddTwo(ref ones, ref vectors, 6, first));
            return TLanes.AddDigits(ref Unsafe.Add(ref digits, 2), fours0, fours1);
        }

        [MethodImpl(Compile.Inline)]
        private static TLanes AddTwo(ref TLanes ones, ref TLanes vectors, int at, int first) => TLanes.AddDigits(
            ref ones,
            TLanes.BitAt(Unsafe.Add(ref vectors, at), first),
            TLanes.BitAt(Unsafe.Add(ref vectors, at + 1), first));

        private ref TLanes Digit(int word, int digit) =>
            ref Unsafe.As<float, TLanes>(ref _digits[(word * AllDigits + digit) * TLanes.Count]);
    }
}
