using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FemtoService.Cli;

/// <summary>The flag that changes one field of a request. Checking the result is left to the service.</summary>
internal static partial class SpecChanges
{
    public static Option<string[]> Flag(string example) => new("--set")
    {
        Description = $"Set a field to a value in YAML, as {example}. Repeat it for each field",
        HelpName = "path=value",
    };

    public static void Apply(JsonObject spec, IEnumerable<string> changes)
    {
        foreach (var change in changes)
        {
            var match = Change().Match(change);
            if (!match.Success)
            {
                throw Fault(change, "It must be a path, = and a value, as in mixing.depth=5. The value null clears.");
            }

            string[] steps = [.. match.Groups["step"].Captures.Select(step => step.Value)];
            var field = steps.LastOrDefault(step => IndexIn(step) is null) ?? "";
            Set(spec, steps, SpecFile.ReadValue(match.Groups["value"].Value, field, $"--set {change}"), change);
        }
    }

    private static void Set(JsonNode parent, string[] steps, JsonNode? value, string change)
    {
        var (step, rest) = (steps[0], steps[1..]);
        var place = parent is JsonArray entries ? PlaceIn(entries, step, change) : (int?)null;
        var present = place is { } index ? parent[index] : parent[step];
        var child = (rest, present) switch
        {
            ([], _) => value,
            (_, JsonObject or JsonArray) => present,
            (_, not null) => throw Fault(change, $"'{step}' is a single value, and has no '{rest[0]}'."),

            // A spec without observables has the default ones, and a change to one must keep the rest.
            _ when step == "observables" && parent.Parent is null => StarterSpec.Field(step),
            _ => IndexIn(rest[0]) is null ? new JsonObject() : new JsonArray(),
        };
        if (place is null)
        {
            parent[step] = child;
        }
        else if (child != present)
        {
            parent[place.Value] = child;
        }

        if (rest is not [])
        {
            Set(child!, rest, value, change);
        }
    }

    /// <summary>An entry is given by its name or its place. The place after the last adds one.</summary>
    private static int PlaceIn(JsonArray list, string step, string change)
    {
        List<string?> names = [.. list.Select(entry => (entry as JsonObject)?["name"]?.ToString())];
        var place = names.Contains(step) ? names.IndexOf(step) : IndexIn(step);
        if (place == list.Count)
        {
            list.Add(null);
        }

        var choices = string.Join(", ", names.Select((name, index) => name ?? $"{index}"));
        return place < list.Count ? place.Value : throw Fault(
            change, $"The list has no entry '{step}'. {(list is [] ? "It is empty." : $"It has: {choices}.")}");
    }

    private static int? IndexIn(string step) =>
        int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : null;

    private static Failure Fault(string change, string why) => new(ExitCode.BadRequest, $"Cannot set {change}. {why}");

    // A step in brackets may hold dots, as the names of a tree's columns do. An empty value is a shell variable's slip.
    [GeneratedRegex(
        @"\A(?<step>[^.\[\]=]+)(?:\.(?<step>[^.\[\]=]+)|\[(?<step>[^\]]+)\])*=(?<value>\s*\S.*)\z",
        RegexOptions.Singleline)]
    private static partial Regex Change();
}
