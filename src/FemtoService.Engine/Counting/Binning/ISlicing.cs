namespace FemtoService.Engine.Counting.Binning;

/// <summary>Whether an observable has slices, as a constant, so that the innermost loops need not ask.</summary>
internal interface ISlicing
{
    static abstract bool IsSliced { get; }
}

internal readonly struct Sliced : ISlicing
{
    public static bool IsSliced => true;
}

internal readonly struct Unsliced : ISlicing
{
    public static bool IsSliced => false;
}
