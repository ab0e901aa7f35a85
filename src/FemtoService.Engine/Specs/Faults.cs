namespace FemtoService.Engine.Specs;

/// <summary>Collects all that is wrong with a specification, by the path of each field.</summary>
internal sealed class Faults
{
    private readonly List<(string Path, string Message)> _found;
    private readonly string _prefix;

    public Faults()
        : this([], "")
    {
    }

    private Faults(List<(string Path, string Message)> found, string prefix)
    {
        _found = found;
        _prefix = prefix;
    }

    public IReadOnlyList<(string Path, string Message)> Found => _found;

    /// <exception cref="FaultsException">The check found a fault.</exception>
    public static void ThrowIfAny(Action<Faults> check)
    {
        var faults = new Faults();
        check(faults);
        if (faults.Found.Count > 0)
        {
            throw new FaultsException(faults.Found);
        }
    }

    /// <summary>Whether a check finds no fault.</summary>
    public static bool Pass(Action<Faults> check)
    {
        var faults = new Faults();
        check(faults);
        return faults.Found.Count == 0;
    }

    /// <summary>A view that files its faults below the given field.</summary>
    public Faults In(string field) => new(_found, $"{_prefix}{field}.");

    public void Add(string field, string message) => _found.Add((_prefix + field, message));

    public void Require(bool condition, string field, string message)
    {
        if (!condition)
        {
            Add(field, message);
        }
    }

    /// <summary>Requires a value, if there is one, to lie in a range that includes both ends.</summary>
    public void RequireWithin(double? value, double min, double max, string field) =>
        Require(value is null || (value >= min && value <= max), field, $"Must be from {min} to {max}.");
}
