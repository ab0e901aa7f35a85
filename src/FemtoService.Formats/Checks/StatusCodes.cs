using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Checks;

/// <summary>Tells final-state particles by their status, and says what there was if a file has none.</summary>
internal sealed class StatusCodes
{
    private const int FinalState = 1;
    private const int MostRemembered = 20;

    private readonly SortedSet<int> _others = [];
    private bool _hasFinal;

    public long LeftOut { get; private set; }

    /// <summary>Null unless there were particles, and none was final.</summary>
    public string? NothingLeft => _hasFinal || LeftOut == 0
        ? null
        : $"No particle has status 1, which marks the final state. The {LeftOut} particles have status codes such as "
            + $"{string.Join(", ", _others)}.";

    [MethodImpl(Compile.Inline)]
    public bool IsFinal(int status)
    {
        if (status == FinalState)
        {
            _hasFinal = true;
            return true;
        }

        LeftOut++;
        if (!_hasFinal && _others.Count < MostRemembered)
        {
            _others.Add(status);
        }

        return false;
    }
}
