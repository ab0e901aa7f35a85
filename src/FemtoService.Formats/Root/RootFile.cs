using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Root;

/// <summary>The records and directories of a ROOT file.</summary>
internal sealed class RootFile
{
    private const int HeaderLength = 64;
    private const int LargeVersions = 1_000_000;
    private const int DeepestDirectory = 32;

    private readonly Stream _stream;
    private readonly long _length;
    private readonly long _topDirectory;
    private readonly long _streamerInfo;
    private ClassLayouts? _classes;

    public RootFile(Stream stream, ImportContext context)
    {
        _stream = stream;
        _length = stream.Length;
        Context = context;
        var header = new RootBuffer(Bytes(0, HeaderLength));
        header.Take("root".Length);
        var isLarge = header.Int32() >= LargeVersions;
        var begin = header.Int32();
        var end = header.Offset(isLarge);
        header.Offset(isLarge); // Where the list of free segments is,
        header.Take(2 * 4); // its size, and how many it has.
        _topDirectory = (long)begin + header.Int32();
        header.Take(1 + 4);
        _streamerInfo = header.Offset(isLarge);

        if (end > _length)
        {
            throw RootBuffer.Damaged($"it has {_length} of its {end} bytes");
        }

        if (end > 0 && end + HeaderLength <= _length && Bytes(end, 4).AsSpan().SequenceEqual("root"u8))
        {
            throw new EventFileException(
                "The file is several ROOT files joined end to end. Upload them as separate files, or in an archive.");
        }
    }

    public ImportContext Context { get; }

    public ClassLayouts Classes => _classes ??= ClassLayouts.Read(Data(_streamerInfo));

    /// <summary>The latest version of each object, by its path.</summary>
    public List<RootEntry> Objects()
    {
        List<RootEntry> objects = [];
        HashSet<long> visited = [];
        Visit(_topDirectory, "", depth: 0);
        return objects;

        void Visit(long directory, string prefix, int depth)
        {
            var list = KeyList(directory);
            if (!visited.Add(list.Offset) || depth > DeepestDirectory)
            {
                throw RootBuffer.Damaged("its directories form a loop");
            }

            foreach (var key in Keys(list).GroupBy(key => key.Name).Select(cycles => cycles.MaxBy(key => key.Cycle)!))
            {
                if (key.ClassName is "TDirectory" or "TDirectoryFile")
                {
                    Visit(key.Offset + key.KeyLength, $"{prefix}{key.Name}/", depth + 1);
                }
                else
                {
                    objects.Add(new RootEntry(prefix + key.Name, key));
                }
            }
        }
    }

    /// <summary>A record's key, a cursor on the fields that follow it, and its data decompressed.</summary>
    public (RootKey Key, RootBuffer KeyFields, ReadOnlyMemory<byte> Data) Record(long offset)
    {
        var record = RecordBytes(offset);
        var fields = new RootBuffer(record);
        var key = RootKey.Read(fields);
        if (key.Offset != offset || key.KeyLength < fields.Position || key.KeyLength > key.Bytes || key.DataLength < 0)
        {
            throw RootBuffer.Damaged($"there is no record at byte {offset}");
        }

        var stored = record.AsMemory(key.KeyLength);
        var data = Expanded(stored, key.DataLength);
        return (key, fields, data);
    }

    /// <summary>Data that would not have shrunk is stored as it is.</summary>
    public ReadOnlyMemory<byte> Expanded(ReadOnlyMemory<byte> stored, long length) => stored.Length >= length
        ? stored
        : RootCompression.Expand(stored, length, Context);

    public RootBuffer Data(long offset)
    {
        var (key, _, data) = Record(offset);
        return new RootBuffer(data, key.KeyLength);
    }

    public byte[] Bytes(long offset, long length)
    {
        if (offset < 0 || length < 0 || offset > _length - length)
        {
            throw RootBuffer.Damaged("a record lies outside the file");
        }

        Context.AdmitRecord(length);
        var bytes = new byte[length];
        _stream.Position = offset;
        _stream.ReadExactly(bytes);
        return bytes;
    }

    private (long Offset, int Length) KeyList(long directory)
    {
        var fields = new RootBuffer(Bytes(directory, 2 + 4 * 4 + 3 * 8));
        var isLarge = fields.Int16() > RootKey.LargeVersions;
        fields.Take(2 * 4); // Two dates.
        var length = fields.Int32();
        fields.Int32(); // The length of its name.
        fields.Offset(isLarge); // Where this directory is.
        fields.Offset(isLarge); // Where its parent is.
        var keys = fields.Offset(isLarge);
        return keys != 0 && _streamerInfo != 0 ? (keys, length) : throw new EventFileException(
            "The ROOT file was not closed by the program that wrote it. Recover it with: hadd new.root old.root");
    }

    private List<RootKey> Keys((long Offset, int Length) place)
    {
        // The list's own key may have a wrong offset, and uproot3 leaves its length stale.
        var list = new RootBuffer(Bytes(place.Offset, place.Length));
        list.SkipTo(RootKey.Read(list).KeyLength);
        List<RootKey> keys = [];
        for (var left = list.Count(); left > 0; left--)
        {
            keys.Add(RootKey.Read(list));
        }

        return keys;
    }

    // A record starts with its own length.
    private byte[] RecordBytes(long offset) => Bytes(offset, new RootBuffer(Bytes(offset, 4)).Int32());
}
