using System.Buffers;
using System.Text;
using System.Text.Unicode;
using FemtoService.Formats.Containers;

namespace FemtoService.Formats.Text;

/// <summary>A file's text, in any Unicode encoding or in Windows-1252, with no line beyond the limit.</summary>
internal sealed class TextSource : BlockReader
{
    private const int BufferSize = 1 << 16;
    private const int Windows1252 = 1252;

    private readonly StreamReader _reader;
    private long _maxLineLength;
    private long _lineFeeds;
    private long _openLineLength;

    public TextSource(Content content, int maxLineLength)
    {
        var head = content.Peek(Content.LongestPeek);

        // Without a byte-order mark, UTF-16 shows by the zero in every ASCII character.
        var encoding = head switch
        {
            [not 0, 0, not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when IsUtf8(head) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!,
        };
        using var headReader = new StreamReader(new MemoryStream(head.ToArray()), encoding);
        Head = headReader.ReadToEnd();
        IsAllInHead = head.Length < Content.LongestPeek;
        _reader = new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: true, BufferSize, true);
        _maxLineLength = maxLineLength;
    }

    /// <summary>The start of the text, which is still to be read.</summary>
    public string Head { get; }

    public bool IsAllInHead { get; }

    /// <summary>For a reader that does not go by lines, and limits what it holds itself.</summary>
    public void AllowAnyLineLength() => _maxLineLength = long.MaxValue;

    public override int Read(Span<char> buffer)
    {
        // In a piece no longer than the limit, only the line that was already open can exceed it.
        var text = buffer[.._reader.Read(buffer[..(int)Math.Min(buffer.Length, _maxLineLength)])];
        var firstEnd = text.IndexOfAny('\n', '\r');
        if (_openLineLength + (firstEnd < 0 ? text.Length : firstEnd) > _maxLineLength)
        {
            throw EventFileException.AtLine(
                _lineFeeds + 1,
                $"the line is longer than {_maxLineLength} characters. "
                + ImportLimits.Hint(nameof(ImportLimits.MaxLineLength)));
        }

        var lastEnd = text.LastIndexOfAny('\n', '\r');
        _openLineLength = lastEnd < 0 ? _openLineLength + text.Length : text.Length - 1 - lastEnd;
        _lineFeeds += text.Count('\n');

        // Concatenated files keep their byte-order marks.
        text.Replace('\uFEFF', ' ');
        return text.Length;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _reader.Dispose();
        }

        base.Dispose(disposing);
    }

    // The head may end within a character.
    private static bool IsUtf8(ReadOnlySpan<byte> head) => Utf8.IsValid(head) || Utf8.ToUtf16(
        head, new char[head.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false)
        != OperationStatus.InvalidData;
}
