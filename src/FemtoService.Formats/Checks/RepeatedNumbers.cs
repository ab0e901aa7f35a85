using FemtoService.Formats.Values;

namespace FemtoService.Formats.Checks;

/// <summary>
/// Follows the numbers of a file's events. Where one comes again, its events may be the time steps or the parts of one
/// collision. Mixed with each other, those would put the siblings' correlations into the reference.
/// </summary>
/// <param name="mayRestart">
/// Whether files of this format are often joined or left unnumbered. Only a number that stands still among others that
/// change is then a repeat.
/// </param>
internal sealed class RepeatedNumbers(bool mayRestart)
{
    private readonly SeenEventKeys _seen = new();
    private EventKey? _latest;
    private bool _vary;
    private long _repeats;

    public void Add(EventKey key)
    {
        _repeats += (mayRestart ? key == _latest : !_seen.Add(key)) ? 1 : 0;
        _vary |= _latest is not null && key != _latest;
        _latest = key;
    }

    public void Report(ImportWarnings warnings) => warnings.Count(
        _vary || !mayRestart ? _repeats : 0,
        "[event repeats|events repeat] the event number of an earlier one. Each was read as an event of its own. That "
        + "is right if the numbers restart or were never set. If they are time steps or parts of one collision, the "
        + "results are "
        + "wrong: write only each collision's final state, whole.");
}
