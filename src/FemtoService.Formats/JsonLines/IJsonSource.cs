using FemtoService.Formats.Text;

namespace FemtoService.Formats.JsonLines;

/// <summary>Gives the text of each entry of a JSON file.</summary>
internal interface IJsonSource
{
    /// <summary>That of the entry last read.</summary>
    Place Place { get; }

    /// <summary>The text is valid until the next call.</summary>
    bool TryRead(out ReadOnlySpan<char> entry);
}

/// <summary>An entry on each line.</summary>
internal sealed class JsonLineSource(LineReader lines) : IJsonSource
{
    public Place Place => lines.Place;

    public bool TryRead(out ReadOnlySpan<char> entry) => lines.TryReadUncommented(out entry);
}
