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

    public static RootKey Read(RootBuffer buffer)
    {
        var (bytes, isLarge, dataLength) = (buffer.Int32(), buffer.Int16() > LargeVersions, buffer.Int32());
        var (_, keyLength, cycle) = (buffer.Int32(), buffer.Int16(), buffer.Int16());
        var (offset, _) = (buffer.Offset(isLarge), buffer.Offset(isLarge));
        var (className, name, _) = (buffer.Text(), buffer.Text(), buffer.Text());
        return new RootKey(bytes, dataLength, keyLength, cycle, offset, className, name);
    }
}
