using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Root.NTuples;

/// <summary>Steps through one field's elements in a cluster, with one page in memory.</summary>
/// <param name="field">A field of numbers, or a collection.</param>
/// <param name="inEntry">How many elements each entry has; 0 below a collection, where that varies.</param>
/// <param name="anchor">Reads the pages.</param>
/// <param name="context">Limits the zeros that a column can claim.</param>
internal sealed class Elements(Field field, long inEntry, Anchor anchor, ImportContext context)
{
    // Few enough to stay in the processor's cache.
    private readonly long[] _decoded = new long[1024];
    private int _next;
    private int _count;

    private StoredColumn _column = field.Columns[0];
    private Queue<Page> _pages = [];
    private ReadOnlyMemory<byte> _page;
    private int _pageElements;
    private int _pageDecoded;
    private long _zerosLeft;
    private long _listEnd;

    public bool AreUsedUp => _next == _count && _pageDecoded == _pageElements && _pages.All(page => page.Elements == 0);

    public bool IsIndex => _column.IsIndex;

    /// <summary>The element last taken, as an event's label.</summary>
    public long? Label => _column.Type is { IsFloat: true } type
        ? type.Size < sizeof(double) ? EventKey.LabelOfSingle(LastReal) : EventKey.Label(LastReal)
        : _decoded[_next - 1];

    private double LastReal => BitConverter.Int64BitsToDouble(_decoded[_next - 1]);

    public void Start(Cluster cluster)
    {
        Page[]? PagesOf(StoredColumn column) => cluster.Pages.ElementAtOrDefault(column.Id);

        // A field that was added later has no pages here, or starts in mid-cluster. Until then it is zero.
        _column = field.Columns.Find(column => PagesOf(column) is not null) ?? field.Columns[0];
        _pages = new Queue<Page>(PagesOf(_column) ?? []);
        var beforeFirst = Int128.Abs(_column.FirstElement) - (Int128)cluster.FirstEntry * inEntry;
        var notInPages = (Int128)cluster.Entries * inEntry - _pages.Sum(page => (long)page.Elements);
        _zerosLeft = inEntry == 0 ? 0 : (long)Int128.Clamp(Int128.Min(beforeFirst, notInPages), 0, long.MaxValue);
        _listEnd = 0;
    }

    [MethodImpl(Compile.Hot)]
    public void Take(Span<double> numbers)
    {
        while (!numbers.IsEmpty)
        {
            var elements = Next(numbers.Length);
            if (_column.Type!.IsFloat)
            {
                MemoryMarshal.Cast<long, double>(elements).CopyTo(numbers);
            }
            else
            {
                for (var index = 0; index < elements.Length; index++)
                {
                    numbers[index] = elements[index];
                }
            }

            numbers = numbers[elements.Length..];
        }
    }

    /// <summary>For an index column, the length of the next list.</summary>
    [MethodImpl(Compile.Inline)]
    public long TakeLength()
    {
        var start = _listEnd;
        _listEnd = Next(1)[0];
        return _listEnd >= start ? _listEnd - start : throw RootBuffer.Damaged("a list ends before it starts");
    }

    [MethodImpl(Compile.Inline)]
    private ReadOnlySpan<long> Next(int most)
    {
        if (_next == _count)
        {
            Refill();
        }

        var elements = _decoded.AsSpan(_next, Math.Min(most, _count - _next));
        _next += elements.Length;
        return elements;
    }

    private void Refill()
    {
        var previous = _count > 0 ? _decoded[_count - 1] : 0;
        _next = 0;
        if (_zerosLeft > 0)
        {
            _count = (int)Math.Min(_zerosLeft, _decoded.Length);
            _zerosLeft -= _count;
            Array.Clear(_decoded);
            context.CountDecompressed(_count * sizeof(long));
            return;
        }

        while (_pageDecoded == _pageElements)
        {
            var page = _pages.TryDequeue(out var next) ? next : throw RootBuffer.Damaged("a field lacks values");
            _page = anchor.Page(page, _column.BytesOf(page));
            (_pageElements, _pageDecoded) = (page.Elements, 0);
        }

        _count = Math.Min(_decoded.Length, _pageElements - _pageDecoded);
        _column.Decode(_page.Span, _pageDecoded, previous, _decoded.AsSpan(0, _count));
        _pageDecoded += _count;
    }
}
