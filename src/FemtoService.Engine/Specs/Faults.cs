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

    private Faults(List<(string Path, string Message)> found, string prefix) => (_found, _prefix) = (found, prefix);

    public IReadOnlyList<(string Path, string Message)> Found => _found;

    public static string Describe(IEnumerable<(string Path, string Message)> found) =>
        string.Join(' ', found.Select(fault => $"{fault.Path}: {fault.Message}"));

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

    /// <summary>Both ends are allowed, and so is no value.</summary>
    public void RequireWithin(double? value, double min, double max, string field) =>
        Require(value is null || (value >= min && value <= max), field, $"Must be from {min} to {max}.");
}
