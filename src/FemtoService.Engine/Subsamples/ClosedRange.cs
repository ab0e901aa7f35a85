namespace FemtoService.Engine.Subsamples;

/// <summary>A range of the multiplicity N or of the count n, with both ends included.</summary>
internal readonly record struct ClosedRange(int Min, int Max)
{
    public static ClosedRange All => new(0, int.MaxValue);

    public bool Contains(int value) => Min <= value && value <= Max;

    public bool Contains(ClosedRange other) => Min <= other.Min && other.Max <= Max;

    public bool Overlaps(ClosedRange other) => Min <= other.Max && other.Min <= Max;

    /// <summary>The smallest range that holds some values, of which there must be one.</summary>
    public static ClosedRange Spanning(IReadOnlyCollection<int> values) => new(values.Min(), values.Max());

    public override string ToString() => Min == Max ? $"{Min}" : $"{Min} to {Max}";
}
