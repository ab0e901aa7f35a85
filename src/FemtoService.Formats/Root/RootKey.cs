namespace FemtoService.Formats.Root;

/// <summary>A TKey: the header of a record in the file, or its entry in a directory.</summary>
/// <param name="Bytes">The record's length on disk, with the key.</param>
/// <param name="DataLength">The length of its data when decompressed.</param>
/// <param name="KeyLength">The length of the key, with the fields that a basket adds.</param>
/// <param name="Cycle">Counts up each time an object of this name is written.</param>
/// <param name="Offset">Where the record is.</param>
/// <param name="ClassName">What it holds.</param>
/// <param name="Name">The object's name.</param>
internal sealed record RootKey(
    int Bytes, int DataLength, int KeyLength, int Cycle, long Offset, string ClassName, string Name)
{
    /// <summary>Records of a version above this have 64-bit offsets.</summary>
    public const int LargeVersions = 1000;

    public bool IsTree => ClassName is "TTree" or "TNtuple" or "TNtupleD";

    public bool IsNTuple => ClassName.EndsWith("::RNTuple", StringComparison.Ordinal);

    public static RootKey Read(RootBuffer buffer)
    {
        var bytes = buffer.Int32();
        var isLarge = buffer.Int16() > LargeVersions;
        var dataLength = buffer.Int32();
        buffer.Int32(); // The date.
        var keyLength = buffer.Int16();
        var cycle = buffer.Int16();
        var offset = buffer.Offset(isLarge);
        buffer.Offset(isLarge); // Where its directory is.
        var className = buffer.Text();
        var name = buffer.Text();
        buffer.Text(); // The title.
        return new RootKey(bytes, dataLength, keyLength, cycle, offset, className, name);
    }
}
