namespace FemtoService.Formats.Root;

/// <summary>A run of one branch's entries, back to back.</summary>
internal sealed record Basket(int Entries, ReadOnlyMemory<byte> Data)
{
    /// <summary>Under this name, a TBasket inside a tree keeps its bytes until they are needed.</summary>
    public const string Member = "bytes";

    /// <summary>Those that were written as records, and then the one that was left in the tree.</summary>
    public static IEnumerable<Basket> AllOf(RootObject branch, RootFile file)
    {
        var offsets = branch["fBasketSeek"] as double[] ?? [];
        var inTree = (branch["fBaskets"] as RootObject)?.Items ?? [];
        var written = branch.Whole("fWriteBasket");
        for (var index = 0; index <= written && index < Math.Max(offsets.Length, inTree.Count); index++)
        {
            if (index < written && offsets.ElementAtOrDefault(index) is > 0 and var offset)
            {
                yield return FromRecord(file, (long)offset);
            }
            else if (inTree.ElementAtOrDefault(index)?[Member] is ReadOnlyMemory<byte> bytes)
            {
                yield return FromTree(new RootBuffer(bytes));
            }
            else if (index < written)
            {
                throw RootBuffer.Damaged("a branch lacks one of its baskets");
            }
        }
    }

    // The entries' offsets follow the data. They are not needed, since the entries are read in order.
    private static Basket FromRecord(RootFile file, long offset)
    {
        var (key, fields, data) = file.Record(offset);
        var (entries, end) = key.ClassName == "TBasket"
            ? ReadFields(fields)
            : throw RootBuffer.Damaged("a basket is something else");
        return new Basket(entries, new RootBuffer(data).Take((long)end - key.KeyLength));
    }

    // Here the offsets come first, and the data is preceded by a second copy of the key.
    private static Basket FromTree(RootBuffer buffer)
    {
        const int OffsetsLeftOut = 80;
        var key = RootKey.Read(buffer);
        var (entries, end) = ReadFields(buffer);
        var flag = buffer.Byte();
        if (entries == 0)
        {
            return new Basket(0, default);
        }

        if (flag is > 0 and < OffsetsLeftOut && flag % 10 != 2)
        {
            buffer.Take(4L * buffer.Int32());
            buffer.Take(flag > 40 ? 4L * buffer.Int32() : 0);
        }

        buffer.Take(key.KeyLength);
        return new Basket(entries, buffer.Take((long)end - key.KeyLength));
    }

    private static (int Entries, int End) ReadFields(RootBuffer buffer)
    {
        // A version and a buffer size; then a size whose sign announces a byte of feature flags.
        buffer.Take(2 + 4);
        buffer.Take(buffer.Int32() < 0 ? 1 : 0);
        var entries = buffer.Int32();
        var end = buffer.Int32();
        return entries >= 0 ? (entries, end) : throw RootBuffer.Damaged("a count is impossible");
    }
}
