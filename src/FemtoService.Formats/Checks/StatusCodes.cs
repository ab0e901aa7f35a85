using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Checks;

/// <summary>Tells final-state particles by their status, and remembers what it left out.</summary>
/// <param name="option">The codes that the user gave, or that the file's program is known to use.</param>
internal sealed class StatusCodes(string? option)
{
    public const string Advice =
        "If other codes mark the final state, name them: status=0, status=1,83,91 or status=positive (Pythia's own).";

    private const int MostRemembered = 20;

    private readonly SortedSet<int> _others = [];
    private StatusChoice _choice = Parse(option);
    private bool _hasFinal;

    public long LeftOut { get; private set; }

    /// <summary>Those that status=positive or status=any took, though their code usually marks a parent.</summary>
    public long LikelyParents { get; private set; }

    /// <summary>The code that was assumed for want of the option; null if it was given.</summary>
    public int? Assumed { get; private set; } = option is null ? 1 : null;

    /// <summary>Null unless there were particles, and none was final.</summary>
    public string? NothingLeft => _hasFinal || LeftOut == 0
        ? null
        : $"No particle has {_choice.Description}, which marks the final state. The {LeftOut} particles have status "
            + $"codes such as {string.Join(", ", _others)}. {Advice}";

    /// <summary>HepMC's codes for a decayed particle, a documentation line and a beam.</summary>
    public static bool IsStandardNonFinal(int status) => status is 2 or 3 or 4;

    /// <summary>For a file that sets no status. The option still wins.</summary>
    public void AssumeZero()
    {
        if (option is null)
        {
            (Assumed, _choice) = (0, Parse("0"));
        }
    }

    [MethodImpl(Compile.Inline)]
    public bool IsFinal(int status)
    {
        if (_choice.Takes(status))
        {
            // Pythia negates the status of a particle that has decayed.
            LikelyParents += _choice.IsOpenEnded && (status < 0 || IsStandardNonFinal(status)) ? 1 : 0;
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

    private static StatusChoice Parse(string? codes) =>
        StatusChoice.Parse(codes) ?? throw new EventFileException($"status: {StatusChoice.Syntax}");
}
