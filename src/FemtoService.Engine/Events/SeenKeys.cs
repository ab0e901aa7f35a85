using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Events;

/// <summary>
/// A set of well-mixed 64-bit keys, in at most 15 bytes each. A HashSet takes up to 60 while it grows, which for ten
/// million events would be most of the service's memory.
/// </summary>
internal sealed class SeenKeys
{
    // The parts grow one at a time. In each, 0 marks a free place, and a key takes the first from its own onward.
    private readonly ulong[][] _parts = [.. Enumerable.Range(0, 256).Select(_ => new ulong[4])];
    private readonly int[] _counts = new int[256];
    private bool _hasZero;

    /// <summary>Remembers a key, and returns false if it was seen before.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Add(ulong key)
    {
        if (key == 0)
        {
            var isNew = !_hasZero;
            _hasZero = true;
            return isNew;
        }

        ref var part = ref _parts[(byte)key];
        if (!Insert(part, key))
        {
            return false;
        }

        if (++_counts[(byte)key] > 0.8 * part.Length - 1)
        {
            var larger = new ulong[part.Length + part.Length / 2];
            foreach (var held in part)
            {
                if (held != 0)
                {
                    Insert(larger, held);
                }
            }

            part = larger;
        }

        return true;
    }

    /// <summary>Folds a value into a hash. For one hash, different values give different results.</summary>
    [MethodImpl(Compile.Inline)]
    public static ulong Mix(ulong hash, ulong value)
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        var mixed = (hash * Odd ^ value) * Odd;
        mixed = (mixed ^ mixed >> 32) * Odd;
        return mixed ^ mixed >> 29;
    }

    /// <summary>Where the search for a key starts in a table. Only its high bits decide.</summary>
    [MethodImpl(Compile.Inline)]
    public static int PlaceOf(ulong key, int places) => (int)Math.BigMul(key >> 8 << 8, (ulong)places, out _);

    /// <summary>Puts a key other than 0 into a table that has a free place. False if it was there already.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool Insert(Span<ulong> part, ulong key)
    {
        var place = PlaceOf(key, part.Length);
        while (part[place] != 0 && part[place] != key)
        {
            place = place + 1 == part.Length ? 0 : place + 1;
        }

        var isNew = part[place] == 0;
        part[place] = key;
        return isNew;
    }
}
