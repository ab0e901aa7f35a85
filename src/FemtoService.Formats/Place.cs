namespace FemtoService.Formats;

/// <summary>Where in a file a reader is, in the terms of its format: a line, a row or an entry.</summary>
internal readonly record struct Place(string Unit, long Number)
{
    public static Place Line(long number) => new("Line", number);

    public EventFileException Fault(string cause) => new($"{Unit} {Number}: {cause}");
}
