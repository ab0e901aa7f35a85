namespace FemtoService.Engine.Subsamples;

/// <summary>A range of the multiplicity N, with both ends included.</summary>
internal readonly record struct MultiplicityRange(int Min, int Max)
{
    public bool Contains(MultiplicityRange other) => Min <= other.Min && other.Max <= Max;

    public bool Overlaps(MultiplicityRange other) => Min <= other.Max && other.Min <= Max;

    public override string ToString() => Min == Max ? $"N = {Min}" : $"N = {Min} to {Max}";
}
