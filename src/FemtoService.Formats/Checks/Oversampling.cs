using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Checks;

/// <summary>Finds events that hold several samples of one collision, by their particles' running numbers.</summary>
internal sealed class Oversampling
{
    /// <summary>The end of each warning about oversampling.</summary>
    public const string Consequence =
        "N is then too high, and correlations within a sample are diluted. Have the model write each sample as an "
        + "event of its own.";

    private double _first;
    private long _particles;
    private bool _countsUp;
    private bool _restarts;

    /// <param name="number">The particle's number within its event; NaN if it has none.</param>
    [MethodImpl(Compile.Inline)]
    public void Add(double number)
    {
        // Some models leave every number 0, or put the species there.
        _first = _particles == 0 ? number : _first;
        _countsUp = _particles == 1 ? number == _first + 1 : _countsUp;
        _restarts |= _particles > 1 && _countsUp && number == _first;
        _particles++;
    }

    /// <summary>The next particle is the first of another list.</summary>
    public void Clear()
    {
        _particles = 0;
        _restarts = false;
    }

    public void EndEvent(ImportWarnings warnings)
    {
        warnings.Count(
            _restarts ? 1 : 0,
            $"[event seems|events seem] oversampled: particle ids restart within the event. {Consequence}");
        Clear();
    }
}
