using System.IO.Hashing;
using K4os.Compression.LZ4;

namespace FemtoService.Formats.Tests.Support;

/// <summary>Writes small ROOT files. Its classes have only some of ROOT's members, which the file's StreamerInfo says.</summary>
internal sealed class RootWriter
{
    private const int Version = 20;
    private const int Begin = 100;
    private const int HeadLength = 300;

    // Each member is its name, ROOT's code for its type, and its C++ type.
    private static readonly (string Class, string Members)[] Layouts =
    [
        ("TTree", "TNamed 67 BASE,fEntries 16 Long64_t,fBranches 61 TObjArray"),
        ("TNtuple", "TTree 0 BASE"),
        ("TBranch", "TNamed 67 BASE,fEntryOffsetLen 3 int,fWriteBasket 3 int,fMaxBaskets 6 int,fEntries 16 Long64_t,fBranches 61 TObjArray,"
            + "fLeaves 61 TObjArray,fBaskets 61 TObjArray,fBasketBytes 43 int*,fBasketEntry 56 Long64_t*,fBasketSeek 56 Long64_t*,fFileName 65 TString"),
        ("TBranchElement", "TBranch 0 BASE,fClassName 65 TString,fClassVersion 2 short,fID 3 int,fType 3 int,fStreamerType 3 int"),
        ("TLeaf", "TNamed 67 BASE,fLen 3 int,fIsUnsigned 18 bool,fLeafCount 64 TLeaf*"),
        .. "O B S I L F D D32 Element".Split(' ').Select(kind => ($"TLeaf{kind}", "TLeaf 0 BASE")),
        ("Event", "n 6 int,px 45 float*,py 48 double*,pz 500 vector<float>,pdg 500 vector<int>"),
        ("Particle", "px 9 Double32_t"),
    ];

    private readonly RootBytes _records = new();
    private readonly List<(string Folder, byte[] Key)> _keys = [];

    /// <summary>"ZL", "L4", "ZS" or "XZ"; null for none.</summary>
    public string? Compression { get; init; }

    public int EntriesInBasket { get; init; } = 2;

    /// <summary>Whether each branch's last basket stays in the tree, as when a job saves its tree and is killed.</summary>
    public bool LeavesLastBasket { get; init; }

    /// <summary>Unused bytes between the file's header and its records.</summary>
    public long Gap { get; init; }

    /// <summary>Whether the key list's own key says that it is empty.</summary>
    public bool HasStaleKeyList { get; init; }

    private int OffsetSize => Gap > 0 ? 8 : 4;

    private long Next => HeadLength + Gap + _records.Length;

    public static byte[] Of(params Branch[] branches) => new RootWriter().Tree("Events", branches).ToArray();

    public RootWriter Tree(string path, Branch[] branches, string className = "TTree") => Add(path, className, b =>
    {
        void Members() => b.Named(Path.GetFileName(path)).Whole(8, branches[0].Entries.Length).Array(branches, branch => Write(b, branch));
        b.Object(Version, className == "TTree" ? Members : () => b.Object(Version, Members));
    });

    public RootWriter Add(string path, string className, Action<RootBytes> write)
    {
        var (folder, name) = path.Split('/') is [var first, var second] ? (first, second) : ("", path);
        var data = new RootBytes(Key(className, name, 0, 0, []).Length);
        write(data);
        _keys.Add((folder, Record(className, name, data.ToArray(), [])));
        return this;
    }

    public byte[] ToArray()
    {
        var (head, records) = Finish();
        return [.. head, .. records];
    }

    /// <summary>What comes before the gap, and what after.</summary>
    public (byte[] Head, byte[] Records) Finish()
    {
        foreach (var folder in _keys.Select(key => key.Folder).Where(folder => folder != "").Distinct().ToList())
        {
            _keys.Add(("", Record("TDirectory", folder, Directory(folder), [], compress: false)));
        }

        var top = Directory("");
        var info = Next;
        Add("StreamerInfo", "TList", WriteLayouts);
        var header = new RootBytes().Raw("root"u8.ToArray()).Whole(4, Gap > 0 ? 1_063_000 : 63_000, Begin).Whole(OffsetSize, Next, 0)
            .Whole(4, 0, 0, Begin).Raw((byte)OffsetSize).Whole(4, 101).Whole(OffsetSize, info).Whole(4, Next - info);
        return ([.. header.ToArray(), .. new byte[2 * Begin - header.Length], .. top, .. new byte[HeadLength - 2 * Begin - top.Length]], _records.ToArray());
    }

    private static void WriteLayouts(RootBytes b) => b.Object(5, () =>
    {
        b.TObject().Text("").Whole(4, Layouts.Length);
        foreach (var (name, members) in Layouts)
        {
            b.Pointer(new(), "TStreamerInfo", () => b.Object(9, () => b.Named(name).Whole(4, 0, Version)
                .Pointer(new(), "TObjArray", () => b.Array(members.Split(','), member => WriteMember(b, member.Split(' ')))))).Raw(0);
        }
    });

    private static void WriteMember(RootBytes b, string[] member)
    {
        var code = long.Parse(member[1], provider: null);
        var kind = code switch { 0 or 67 => "Base", > 40 and < 60 => "BasicPointer", 61 => "Object", 64 => "ObjectPointer", 65 => "String", _ => "BasicType" };
        b.Pointer(new(), $"TStreamer{kind}", () => b.Object(3, () =>
        {
            b.Object(4, () => b.Named(member[0]).Whole(4, code, 0, 0, 0, 0, 0, 0, 0, 0).Text(member[2]));
            _ = kind switch { "Base" => b.Whole(4, 1), "BasicPointer" => b.Whole(4, 1).Text("fMaxBaskets", "TBranch"), _ => b };
        }));
    }

    private static void Write(RootBytes b, TestLeaf? leaf) => b.Pointer(leaf, leaf?.ClassName ?? "", () => b.Object(Version, () => b.Object(Version, () =>
    {
        b.Named(leaf!.Name).Whole(4, leaf.Length).Raw(0);
        Write(b, leaf.Counter);
    })));

    private void Write(RootBytes b, Branch branch)
    {
        var baskets = branch.Entries.Chunk(EntriesInBasket).ToList();
        var varies = branch.Element is not null || branch.Leaves.Any(leaf => leaf.Counter is not null);
        var written = baskets.SkipLast(LeavesLastBasket ? 1 : 0).Select(entries => WriteBasket(branch.Name, entries, varies)).ToList();
        void Members() => b.Named(branch.Name).Whole(4, varies ? 10 : 0, written.Count, written.Count + 1).Whole(8, branch.Entries.Length)
            .Array(branch.Children, child => Write(b, child))
            .Array(branch.Leaves, leaf => Write(b, leaf))
            .Array(baskets, entries => b.Pointer(LeavesLastBasket && entries == baskets[^1] ? entries : null, "TBasket", () =>
                Embed(b, branch.Name, entries, varies)))
            .Raw(1).Whole(4, [.. written.Select(basket => basket.Bytes), 0])
            .Raw(1).Whole(8, [.. Enumerable.Range(0, written.Count + 1).Select(index => Math.Min(index * EntriesInBasket, branch.Entries.Length))])
            .Raw(1).Whole(8, [.. written.Select(basket => basket.Offset), 0]).Text("");

        _ = branch.Element is var (className, id, kind, code)
            ? b.Pointer(new(), "TBranchElement", () =>
                b.Object(Version, () => b.Object(Version, Members).Text(className).Whole(2, Version).Whole(4, id, kind, code)))
            : b.Pointer(new(), "TBranch", () => b.Object(Version, Members));
    }

    private (long Offset, long Bytes) WriteBasket(string name, byte[][] entries, bool varies)
    {
        var (offset, (fields, offsets)) = (Next, BasketParts(name, entries, flag: 0));
        Record("TBasket", name, [.. entries.SelectMany(entry => entry), .. varies ? offsets : []], fields);
        return (offset, Next - offset);
    }

    private void Embed(RootBytes b, string name, byte[][] entries, bool varies)
    {
        var (fields, offsets) = BasketParts(name, entries, flag: varies ? (byte)11 : (byte)12);
        var key = Key("TBasket", name, 0, 0, fields);
        b.Raw([.. key, .. varies ? offsets : [], .. key, .. entries.SelectMany(entry => entry)]);
    }

    private (byte[] Fields, byte[] Offsets) BasketParts(string name, byte[][] entries, byte flag)
    {
        var keyLength = Key("TBasket", name, 0, 0, new byte[19]).Length;
        long[] starts = [.. Enumerable.Range(0, entries.Length + 1).Select(e => keyLength + entries.Take(e).Sum(entry => entry.Length))];
        return (
            new RootBytes().Whole(2, 3).Whole(4, 32_000, entries[0].Length, entries.Length, starts[^1]).Raw(flag).ToArray(),
            new RootBytes().Whole(4, entries.Length).Whole(4, starts[..^1]).ToArray());
    }

    private byte[] Directory(string folder)
    {
        var (keys, offset) = (_keys.FindAll(key => key.Folder == folder), Next);
        var list = new RootBytes().Whole(4, keys.Count).Raw(keys.SelectMany(key => key.Key)).ToArray();
        _records.Raw(Key("TFile", "", HasStaleKeyList ? 4 : list.Length, list.Length, [])).Raw(list);
        return new RootBytes().Whole(2, Gap > 0 ? 1005 : 5).Whole(4, 0, 0, Next - offset, Begin).Whole(OffsetSize, Begin, 0, offset).Raw(new byte[30])
            .ToArray();
    }

    private byte[] Record(string className, string name, byte[] data, byte[] fields, bool compress = true)
    {
        var stored = compress && Compression is not null && Compressed(data) is var packed && packed.Length < data.Length ? packed : data;
        var key = Key(className, name, stored.Length, data.Length, fields);
        _records.Raw(key).Raw(stored);
        return key;
    }

    private byte[] Key(string className, string name, int stored, int length, byte[] fields)
    {
        var rest = new RootBytes().Whole(OffsetSize, Next, Begin).Text(className, name, "").Raw(fields).ToArray();
        return new RootBytes().Whole(4, 18 + rest.Length + stored).Whole(2, Gap > 0 ? 1004 : 4).Whole(4, length, 0)
            .Whole(2, 18 + rest.Length, _keys.Count + 1).Raw(rest).ToArray();
    }

    private byte[] Compressed(byte[] data) =>
    [
        .. data.Chunk(1500).SelectMany(plain =>
        {
            var buffer = new byte[LZ4Codec.MaximumOutputSize(plain.Length)];
            var lz4 = buffer[..LZ4Codec.Encode(plain, buffer)];
            byte[] block = Compression == "L4" ? [.. XxHash64.Hash(lz4),
                .. lz4] : Pack.Compress(Compression switch { "ZL" => "zlib", "ZS" => "zstd", _ => "xz" }, plain);
            return (byte[])[(byte)Compression![0], (byte)Compression[1], Compression == "ZL" ? (byte)8 : (byte)1, .. Size(block), .. Size(plain), .. block];
        }),
    ];

    private static byte[] Size(byte[] bytes) => [(byte)bytes.Length, (byte)(bytes.Length >> 8), 0];
}
