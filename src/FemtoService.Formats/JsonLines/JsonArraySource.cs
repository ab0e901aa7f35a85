using System.Buffers;
using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.JsonLines;

/// <summary>An entry in each item of an array, which may be of any length, and on one line or many.</summary>
/// <param name="text">One array, or several in a row.</param>
/// <param name="longestItem">In characters.</param>
internal sealed class JsonArraySource(TextReader text, int longestItem) : IJsonSource
{
    private static readonly SearchValues<char> Structure = SearchValues.Create("[]{}\"");

    private char[] _buffer = new char[1 << 16];
    private int _start;
    private int _end;
    private long _item;
    private bool _isInArray;

    public Place Place => new("Item", _item);

    public bool TryRead(out ReadOnlySpan<char> entry)
    {
        entry = [];
        var mayEnd = _isInArray;
        while (NextMark() is { } mark)
        {
            if (mark == (_isInArray ? ']' : '['))
            {
                (_isInArray, mayEnd) = (!_isInArray, false);
            }
            else if (mark == ',' && mayEnd)
            {
                mayEnd = false;
            }
            else
            {
                _item++;
                var length = _isInArray && !mayEnd && mark is '{' or '[' ? ItemLength() : throw Place.Fault(
                    "the array must hold objects or arrays with commas between them, and nothing may follow it.");
                entry = _buffer.AsSpan(_start, length);
                _start += length;
                return true;
            }

            _start++;
        }

        return _isInArray ? throw CutOff() : false;
    }

    private char? NextMark()
    {
        for (; _start < _end || Refill(); _start++)
        {
            if (!char.IsWhiteSpace(_buffer[_start]))
            {
                return _buffer[_start];
            }
        }

        return null;
    }

    [MethodImpl(Compile.Hot)]
    private int ItemLength()
    {
        var (length, depth, isInString) = (0, 0, false);
        do
        {
            var rest = _start + length < _end ? _buffer.AsSpan((_start + length).._end) : [];
            var found = isInString ? rest.IndexOfAny('"', '\\') : rest.IndexOfAny(Structure);
            length += found < 0 ? rest.Length : found + 1;
            if (length > longestItem)
            {
                throw Place.Fault(
                    $"the item is longer than {longestItem} characters. "
                    + ImportLimits.Hint(nameof(ImportLimits.MaxLineLength)));
            }

            var mark = found >= 0 ? rest[found] : Refill() ? ' ' : throw CutOff();
            isInString ^= mark == '"';
            length += mark == '\\' ? 1 : 0;
            depth += mark switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
        }
        while (depth > 0);
        return length;
    }

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        }

        var read = text.Read(_buffer.AsSpan(_end));
        _end += read;
        return read > 0;
    }

    private EventFileException CutOff() => Place.Fault("the array does not end. The file is cut off.");
}
