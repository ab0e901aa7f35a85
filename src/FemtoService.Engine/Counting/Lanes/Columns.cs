using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Columns of floats with a row for each track, padded so that a vector may start at any row.</summary>
internal class Columns(int columns)
{
    private float[] _values = new float[columns * LaneMath.Padding];

    /// <summary>How far each column lies after the one before.</summary>
    public nint Stride { get; private set; } = LaneMath.Padding;

    /// <summary>A row of the first column.</summary>
    public ref float this[int row]
    {
        [MethodImpl(Compile.Inline)]
        get => ref _values[row];
    }

    public ref float this[int column, int row]
    {
        [MethodImpl(Compile.Inline)]
        get => ref _values[column * Stride + row];
    }

    /// <summary>Makes room for that many rows. What the columns held may be lost.</summary>
    [MethodImpl(Compile.Inline)]
    public void Reserve(int rows)
    {
        if (Stride < rows + LaneMath.Padding)
        {
            Stride = rows + rows / 2 + LaneMath.Padding;
            _values = new float[columns * Stride];
        }
    }

    /// <summary>Copies the rows of a lineup's distinct tracks to the places where those come again.</summary>
    [MethodImpl(Compile.Hot)]
    protected void Repeat(LinedUpTracks tracks)
    {
        var period = tracks.Distinct.Length;
        for (var row = period; row < tracks.Length; row += period)
        {
            for (var column = 0; column < columns; column++)
            {
                var values = _values.AsSpan(column * (int)Stride, tracks.Length);
                values[..Math.Min(period, tracks.Length - row)].CopyTo(values[row..]);
            }
        }
    }
}
