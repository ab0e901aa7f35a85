namespace FemtoService.Engine.Counting.Lanes;

/// <summary>A choice that is made when a loop is compiled, so that the loop need not ask at every step.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
