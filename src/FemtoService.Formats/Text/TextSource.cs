using System.Text;
using FemtoService.Formats.Containers;

namespace FemtoService.Formats.Text;

/// <summary>A file's text, in whichever Unicode encoding it has, with no line beyond the limit.</summary>
internal sealed class TextSource : BlockReader
{
    private const int BufferSize = 1 << 16;

    private readonly StreamReader _reader;
    private readonly int _maxLineLength;
    private long _lineFeeds;
    private int _openLineLength;

    public TextSource(Content content, int maxLineLength)
    {
        var head = content.Peek(Content.LongestPeek);

        // Without a byte-order mark, UTF-16 shows by the zero in every ASCII character.
        var encoding = head switch
        {
            [not 0, 0, not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var headReader = new StreamReader(new MemoryStream(head.ToArray()), encoding);
        Head = headReader.ReadToEnd();
        _reader = new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: true, BufferSize, true);
        _maxLineLength = maxLineLength;
    }

    /// <summary>The start of the text, which is still to be read.</summary>
    public string Head { get; }

    public override int Read(Span<char> buffer)
    {
        // In a piece no longer than the limit, only the line that was already open can exceed it.
        var text = buffer[.._reader.Read(buffer[..Math.Min(buffer.Length, _maxLineLength)])];
        var firstEnd = text.IndexOfAny('\n', '\r');
        if ((long)_openLineLength + (firstEnd < 0 ? text.Length : firstEnd) > _maxLineLength)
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
}
