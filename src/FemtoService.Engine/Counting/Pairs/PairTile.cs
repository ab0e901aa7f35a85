using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>
/// The pairs between two runs of tracks, few enough for one batch. Its vectors go down the rows, each with the first
/// vector of columns, then each with the next, and so on.
/// </summary>
/// <param name="Rows">Taken one at a time.</param>
/// <param name="Columns">Taken a vector at a time.</param>
/// <param name="IsOneEvent">If so, a row pairs only with the columns before it.</param>
internal readonly record struct PairTile(TrackRun Rows, TrackRun Columns, bool IsOneEvent)
{
    private const int MostRows = 32;

    public long Pairs
    {
        [MethodImpl(Compile.Inline)]
        get => IsOneEvent ? PairsBefore(Columns.End) - PairsBefore(Columns.Start) : (long)Rows.Length * Columns.Length;
    }

    /// <summary>Divides the pairs between two runs into tiles, for vectors of that many lanes.</summary>
    [MethodImpl(Compile.Inline)]
    public static Tiles Cover(TrackRun rows, TrackRun columns, bool isOneEvent, int lanes) =>
        new(rows, columns, isOneEvent, Batch.MaxVectors / MostRows * lanes);

    /// <summary>The tracks in a lane of one of its vectors.</summary>
    [MethodImpl(Compile.Inline)]
    public (int Row, int Column) At(int vector, int lane, int lanes)
    {
        var (strip, row) = Math.DivRem(vector, Rows.Length);
        return (Rows.Start + row, Columns.Start + strip * lanes + lane);
    }

    /// <summary>Whether such tracks are one of its pairs. A vector can reach past the last column.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Holds(int row, int column) => column < Columns.End && (!IsOneEvent || column < row);

    // Of one event: the pairs of the rows with all the columns before one, counted from track 0.
    [MethodImpl(Compile.Inline)]
    private long PairsBefore(long column)
    {
        var crossing = Math.Clamp(column, Rows.Start, Rows.End);
        return (Rows.Start + crossing - 1) * (crossing - Rows.Start) / 2 + (Rows.End - crossing) * column;
    }

    [method: MethodImpl(Compile.Inline)]
    internal struct Tiles(TrackRun rows, TrackRun columns, bool isOneEvent, int mostColumns)
    {
        private int _row = rows.Start;
        private int _column = columns.Start - mostColumns;

        public readonly PairTile Current
        {
            [MethodImpl(Compile.Inline)]
            get => new(
                rows.From(_row, MostRows),
                new TrackRun(columns.Tracks, _column, Math.Min(_column + mostColumns, EndOfColumns)),
                isOneEvent);
        }

        private readonly int EndOfColumns
        {
            [MethodImpl(Compile.Inline)]
            get => isOneEvent ? Math.Min(_row + MostRows, rows.End) - 1 : columns.End;
        }

        public readonly Tiles GetEnumerator() => this;

        [MethodImpl(Compile.Inline)]
        public bool MoveNext()
        {
            _column += mostColumns;
            while (_row < rows.End && _column >= EndOfColumns)
            {
                _row += MostRows;
                _column = columns.Start;
            }

            return _row < rows.End;
        }
    }
}
