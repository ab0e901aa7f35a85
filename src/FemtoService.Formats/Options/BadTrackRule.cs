using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Options;

/// <summary>
/// The 'badTracks' option. Where bad tracks are skipped, a reader passes one on with NaN in its momentum, so that it
/// still counts toward the size that its event announces. The event sink then leaves it out.
/// </summary>
internal sealed class BadTrackRule(BadTracks? option)
{
    private long _skipped;

    /// <summary>Refuses the file, or gives the NaN that marks the track.</summary>
    public double Mark(Place place, string cause) => option == BadTracks.Skip
        ? double.NaN
        : throw place.Fault($"{cause} To leave such tracks out, pass badTracks=skip.");

    /// <summary>Reads a field of text that holds a component of a momentum.</summary>
    [MethodImpl(Compile.Inline)]
    public double Component(ReadOnlySpan<char> field, string name, long line) =>
        Numbers.TryRead(field, '.', out var value) ? value : NoNumber(field, name, line);

    /// <summary>For such a field that is no finite number. Other text than a NaN or an overflow is damage.</summary>
    public double NoNumber(ReadOnlySpan<char> field, string name, long line) => Numbers.IsNotFinite(field)
        ? Mark(Place.Line(line), $"{name} is {EventFileException.Quote(field)}, which is not a finite number.")
        : throw Numbers.NotA("finite number.", field, name, line);

    /// <summary>Refuses the file, or counts the track as left out.</summary>
    public void Reject(Place place, string cause)
    {
        Mark(place, cause);
        _skipped++;
    }

    public void EndFile(ImportWarnings warnings)
    {
        warnings.Count(
            _skipped,
            "[track has|tracks have] a momentum that is missing or not finite. [It was|They were] left out, and not "
                + "counted in N.");
        _skipped = 0;
    }
}
