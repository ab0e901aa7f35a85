using System.Text.Json;
using System.Text.RegularExpressions;
using FemtoService.Engine.Specs;

namespace FemtoService.Analyses;

/// <summary>One change to a spec or to a fit's options. How far it moves a result gives a systematic error.</summary>
internal sealed partial record Variation : ICheckable
{
    public const int Most = 50;

    /// <summary>Its label.</summary>
    /// <example>tight DCA</example>
    public required string Name { get; init; }

    /// <summary>
    /// The variations of one source give one error together. Up to 40 letters, digits, spaces and `_ . + -`. By default
    /// it is a source of its own, with its name.
    /// </summary>
    /// <example>track quality</example>
    public string? Source { get; init; }

    /// <summary>
    /// The fields that differ. Objects are merged, null clears a field, and a list replaces one. `observables` are
    /// merged by their names.
    /// </summary>
    /// <example>{"particles": {"cuts": {"dca": {"max": 0.1}}}}</example>
    public required JsonElement Change { get; init; }

    internal string SourceName => Source ?? Name;

    /// <param name="variations">Null if there are none.</param>
    /// <param name="faults">Collects what is wrong.</param>
    /// <param name="apply">Throws the faults of a variation's change.</param>
    public static void CheckAll(IReadOnlyList<Variation>? variations, Faults faults, Action<Variation> apply)
    {
        var isSound = faults.Found.Count == 0;
        faults.Require(variations?.Count is not > Most, "variations", $"Give at most {Most} variations.");
        HashSet<string> names = [];
        foreach (var (index, variation) in (variations ?? []).Take(Most).Index())
        {
            var here = faults.In($"variations[{index}]");
            variation.Check(here);
            here.Require(names.Add(variation.Name), "name", "Another variation has this name.");
            try
            {
                // Each variation would repeat a fault of what it changes.
                if (isSound)
                {
                    apply(variation);
                }
            }
            catch (FaultsException found)
            {
                found.Found.ToList().ForEach(fault => here.Add($"change.{fault.Path}".TrimEnd('.'), fault.Message));
            }
        }
    }

    /// <summary>Refuses a change to any field but some.</summary>
    public void RequireOnly(IReadOnlyCollection<string> fields) => Faults.ThrowIfAny(faults =>
    {
        foreach (var field in Change.EnumerateObject().Where(field => !fields.Contains(field.Name)))
        {
            faults.Add(field.Name, $"Cannot be varied. These can: {string.Join(", ", fields)}.");
        }
    });

    public void Check(Faults faults)
    {
        faults.Require(
            Name.Length is >= 1 and <= 100 && !Name.Any(char.IsControl),
            "name",
            "Must be 1 to 100 characters, on one line.");
        faults.Require(
            SourcePattern().IsMatch(SourceName),
            "source",
            "Must be 1 to 40 letters, digits, spaces and _ . + -, starting with a letter or a digit."
            + (Source is null ? " It is by default the name." : ""));
    }

    [GeneratedRegex(@"\A[\p{L}\p{N}][\p{L}\p{N} _.+-]{0,39}\z")]
    private static partial Regex SourcePattern();
}
