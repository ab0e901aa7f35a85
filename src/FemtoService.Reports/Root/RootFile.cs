using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace FemtoService.Reports.Root;

/// <summary>
/// Builds a ROOT file in memory: a header, records that each start with a key, and for each directory a list of its
/// keys. The same objects give the same bytes.
/// </summary>
internal sealed class RootFile : IDisposable
{
    private const string FileName = "femtoservice.root";
    private const int RootVersion = 63000;
    private const int FirstRecord = 100;
    private const int DirectoryBytes = 60;

    // A block's header has three bytes for each length.
    private const int BlockBytes = 1 << 23;

    // 1 January 1995, where ROOT's time begins.
    private const int Time = 1 << 22 | 1 << 17;

    private readonly RootBuffer _file = new();
    private readonly List<Directory> _directories = [];

    public RootFile()
    {
        _file.Write(new byte[FirstRecord]);
        using var record = new RootBuffer();
        record.Text(FileName);
        record.Text("");
        record.Write(new byte[DirectoryBytes]);
        Append(new("TFile", FileName, ""), parent: 0, record.ToArray());
        _directories.Add(new("TFile", FileName, FirstRecord, _file.Length - DirectoryBytes, Parent: 0));
    }

    private Directory Top => _directories[0];

    /// <param name="objects">Their names must differ.</param>
    /// <param name="directory">The name of a new directory to hold them; null for the top one.</param>
    public void Add(IEnumerable<RootObject> objects, string? directory = null)
    {
        var target = directory is null ? Top : AddDirectory(directory);
        foreach (var each in objects)
        {
            target.Keys.Add(Append(each, target));
        }
    }

    /// <summary>Nothing may be added afterward.</summary>
    public MemoryStream Complete()
    {
        var infoStart = _file.Length;
        Append(StreamerInfo.Record, Top);
        var infoBytes = _file.Length - infoStart;
        var digest = SHA256.HashData(_file.GetBuffer().AsSpan(0, (int)_file.Length));
        _directories.ForEach(directory => Close(directory, digest));

        // The one free segment, from the end of the file.
        var free = _file.Length;
        Append(new("TFile", FileName, ""), Top.Start, [0, 1, .. new byte[8]]);
        _file.At(_file.Length - 8, () => _file.Ints(_file.Length, 2_000_000_000));
        _file.At(0, () =>
        {
            const int FreeSegments = 1, PointerBytes = 4, Zlib = 101;
            _file.Write("root"u8);
            _file.Ints(RootVersion, FirstRecord, _file.Length, free, _file.Length - free, FreeSegments, Top.NameBytes);
            _file.Byte(PointerBytes);
            _file.Ints(Zlib, infoStart, infoBytes);
            WriteId(Top, digest);
        });
        return _file;
    }

    public void Dispose() => _file.Dispose();

    /// <summary>In blocks that each have a header. What does not shrink is stored as it is.</summary>
    private static byte[] Compressed(byte[] data)
    {
        static byte[] LengthOf(long bytes) => [(byte)bytes, (byte)(bytes >> 8), (byte)(bytes >> 16)];

        using var all = new MemoryStream();
        foreach (var block in data.Chunk(BlockBytes))
        {
            using var packed = new MemoryStream();
            using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            {
                zlib.Write(block);
            }

            all.Write([.. "ZL\b"u8, .. LengthOf(packed.Length), .. LengthOf(block.Length)]);
            packed.WriteTo(all);
        }

        return all.Length < data.Length ? all.ToArray() : data;
    }

    private Directory AddDirectory(string name)
    {
        var start = _file.Length;
        Top.Keys.Add(Append(new("TDirectory", name, name), Top.Start, new byte[DirectoryBytes]));
        _directories.Add(new("TDirectory", name, start, _file.Length - DirectoryBytes, Top.Start));
        return _directories[^1];
    }

    private byte[] Append(RootObject stored, Directory within)
    {
        using var buffer = new RootBuffer();
        stored.Class.Write(buffer, new(stored.Values) { ["fName"] = stored.Name, ["fTitle"] = stored.Title });
        var data = buffer.ToArray();
        return Append(new(stored.Class.Name, stored.Name, stored.Title), within.Start, Compressed(data), data.Length);
    }

    /// <returns>The record's key.</returns>
    private byte[] Append(Label label, long parent, byte[] stored, int? unpackedBytes = null)
    {
        const int FixedBytes = 26, KeyVersion = 4, Cycle = 1;
        using var names = new RootBuffer();
        Array.ForEach([label.Class, label.Name, label.Title], names.Text);
        using var key = new RootBuffer();
        key.Int(FixedBytes + names.Length + stored.Length);
        key.Short(KeyVersion);
        key.Int(unpackedBytes ?? stored.Length);
        key.Int(Time);
        key.Short(FixedBytes + (int)names.Length);
        key.Short(Cycle);
        key.Int(_file.Length);
        key.Int(parent);
        names.WriteTo(key);
        key.WriteTo(_file);
        _file.Write(stored);
        return key.ToArray();
    }

    /// <summary>Appends the list of its keys, and fills in its record.</summary>
    private void Close(Directory directory, byte[] digest)
    {
        using var list = new RootBuffer();
        list.Int(directory.Keys.Count);
        directory.Keys.ForEach(key => list.Write(key));
        var keys = _file.Length;
        Append(new(directory.Class, directory.Name, ""), directory.Start, list.ToArray());
        _file.At(directory.Record, () =>
        {
            _file.Short(5);
            _file.Ints(Time, Time, _file.Length - keys, directory.NameBytes, directory.Start, directory.Parent, keys);
            WriteId(directory, digest);
        });
    }

    private void WriteId(Directory directory, byte[] digest)
    {
        _file.Short(1);
        _file.Write(SHA256.HashData([.. digest, .. Encoding.UTF8.GetBytes(directory.Name)]), 0, 16);
    }

    private sealed record Label(string Class, string Name, string Title);

    /// <param name="Class">As its key names it.</param>
    /// <param name="Name">The same.</param>
    /// <param name="Start">Where its key is.</param>
    /// <param name="Record">Where its own fields are.</param>
    /// <param name="Parent">Where its parent's key is.</param>
    private sealed record Directory(string Class, string Name, long Start, long Record, long Parent)
    {
        public List<byte[]> Keys { get; } = [];

        public long NameBytes => Record - Start;
    }
}
