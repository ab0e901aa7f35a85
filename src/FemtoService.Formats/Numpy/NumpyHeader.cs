using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Numpy;

/// <summary>A part of an array's items. A plain array has one, without a name.</summary>
/// <param name="Name">Joined by dots, if it is nested.</param>
/// <param name="Type">Null if it is no number.</param>
/// <param name="Spelling">Its type as NumPy writes it.</param>
/// <param name="Offset">In an item, in bytes.</param>
/// <param name="Shape">Empty unless it is an array itself.</param>
internal sealed record NumpyField(string Name, NumberType? Type, string Spelling, int Offset, long[] Shape);

/// <summary>
/// What starts a .npy file: a Python dictionary with the items' type, their order and the array's shape.
/// </summary>
internal sealed partial class NumpyHeader
{
    private const int LongestText = 1 << 20;
    private const int DeepestNesting = 16;

    private readonly Queue<string> _tokens;

    private NumpyHeader(string text, int bytes)
    {
        Bytes = bytes;
        _tokens = new Queue<string>(Token().Matches(text).Select(token => token.Value));
        Expect("{");
        while (!Takes("}"))
        {
            var key = Text();
            Expect(":");
            Shape = key == "shape" ? Dimensions() : Shape;
            IsColumnMajor = key == "fortran_order" ? Next() == "True" : IsColumnMajor;
            if (key == "descr")
            {
                ReadType(name: "", depth: 0);
            }

            Takes(",");
        }

        _ = ItemBytes > 0 ? DataBytes : throw Damaged();
    }

    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>The header's own length.</summary>
    public int Bytes { get; }

    public long[] Shape { get; } = [];

    public bool IsColumnMajor { get; }

    public List<NumpyField> Fields { get; } = [];

    public int ItemBytes { get; private set; }

    /// <summary>Whether it holds Python's objects, whose data is a pickle and is never opened.</summary>
    public bool IsPickled { get; private set; }

    public long DataBytes => Product([ItemBytes, .. Shape], long.MaxValue);

    public static NumpyHeader Read(Stream file)
    {
        var start = ReadBytes(file, Signature.Length + 2);
        var lengthBytes = !start.AsSpan().StartsWith(Signature) ? throw Damaged() : start[^2] == 1 ? 2 : 4;
        var length = BinaryPrimitives.ReadUInt32LittleEndian([.. ReadBytes(file, lengthBytes), 0, 0]);
        var text = ReadBytes(file, length <= LongestText ? (int)length : throw Damaged());
        var encoding = start[^2] < 3 ? Encoding.Latin1 : Encoding.UTF8;
        return new(encoding.GetString(text), start.Length + lengthBytes + text.Length);
    }

    public static EventFileException Damaged() => new("The NumPy file is damaged or cut off. Copy or save it again.");

    public static long Product(IEnumerable<long> sizes, long most) =>
        sizes.Aggregate(1L, (product, size) => (Int128)product * size <= most ? product * size : throw Damaged());

    private static byte[] ReadBytes(Stream file, int length)
    {
        var bytes = new byte[length];
        return file.ReadAtLeast(bytes, length, throwOnEndOfStream: false) == length ? bytes : throw Damaged();
    }

    [GeneratedRegex("""'(?>\\.|[^'\\])*'|"(?>\\.|[^"\\])*"|\w+|\S""")]
    private static partial Regex Token();

    [GeneratedRegex(@"^(?<order>[<>|=])(?<kind>[a-zA-Z])(?<size>[0-9]{0,8})(\[\w+\])?$", RegexOptions.ExplicitCapture)]
    private static partial Regex Spelling();

    // Either '<f8', or a list of (name, type) and (name, type, shape).
    private void ReadType(string name, int depth)
    {
        if (!Takes("["))
        {
            AddField(name, Text(), depth > 0 && Takes(",") ? Dimensions() : []);
            return;
        }

        while (!Takes("]"))
        {
            Expect(depth < DeepestNesting ? "(" : "");
            var member = Text();
            Expect(",");
            ReadType(name == "" ? member : $"{name}.{member}", depth + 1);
            if (!Takes(")"))
            {
                throw new EventFileException(
                    "The NumPy array has records with arrays of records inside, which are not read. Save each of "
                    + "their fields as an array of its own, with numpy.savez.");
            }

            Takes(",");
        }
    }

    private void AddField(string name, string spelling, long[] shape)
    {
        var parts = Spelling().Match(spelling) is { Success: true } match ? match.Groups : throw Damaged();
        var kind = parts["kind"].Value[0];
        var size = kind == 'O' ? sizeof(long) : int.Parse($"0{parts["size"]}", CultureInfo.InvariantCulture);
        var type = (kind, size) is ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8) or ('b', 1)
            ? new NumberType(size, kind == 'f', kind is 'u' or 'b', IsLittleEndian: parts["order"].Value != ">")
            : null;
        IsPickled |= kind == 'O';

        // Padding is a nameless field of raw bytes.
        if (kind != 'V')
        {
            Fields.Add(new NumpyField(name, type, spelling, ItemBytes, shape));
        }

        ItemBytes += (int)Product([size, kind == 'U' ? 4 : 1, .. shape], int.MaxValue - ItemBytes);
    }

    private long[] Dimensions()
    {
        List<long> sizes = [];
        Expect("(");
        while (!Takes(")"))
        {
            // Python 2 wrote 3L.
            sizes.Add(long.TryParse(Next().TrimEnd('L'), CultureInfo.InvariantCulture, out var size)
                ? size
                : throw Damaged());
            Takes(",");
        }

        return [.. sizes];
    }

    private string Text() => Next() is ['\'' or '"', .. var text, _] ? text : throw Damaged();

    private string Next() => _tokens.TryDequeue(out var token) ? token : throw Damaged();

    private bool Takes(string token) => _tokens.TryPeek(out var next) && next == token && Next() == token;

    private void Expect(string token) => _ = Takes(token) ? token : throw Damaged();
}
