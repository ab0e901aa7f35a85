using System.Text.RegularExpressions;

namespace FemtoService.ClientGenerator;

/// <summary>
/// Keeps the method signatures of every released client. A parameter that a route has gained since then goes last, and
/// an overload keeps the released list, so that calls by position and compiled programs still work.
/// </summary>
internal sealed partial class ReleasedSignatures
{
    // By method: the names of its parameters in each release, oldest first, without the cancellation token.
    private readonly Dictionary<string, List<string[]>> _released = [];

    /// <summary>Takes the code that is generated from a release's document. Releases must come oldest first.</summary>
    public void Add(string code)
    {
        foreach (Match method in Method().Matches(code))
        {
            var name = method.Groups["name"].Value;
            var parameters = Array.ConvertAll(Reordered(method)[..^1], NameOf);
            _released.TryAdd(name, []);
            _released[name].Add(parameters);
        }
    }

    /// <summary>Reorders each method that has gained parameters, and puts its released overloads before it.</summary>
    public string Apply(string code) => Method().Replace(code, method =>
    {
        var type = method.Groups["type"].Value;
        var name = method.Groups["name"].Value;
        var parameters = Reordered(method);
        var overloads = _released.GetValueOrDefault(name, []).Select(released => released.Length).Distinct()
            .Where(count => count < parameters.Length - 1)
            .Select(count => Overload(type, name, parameters, count));
        return $"{string.Concat(overloads)}{method.Groups["comment"]}"
            + $"        public virtual async {type} {name}({string.Join(", ", parameters)})";
    });

    private static string Overload(string type, string name, string[] parameters, int released)
    {
        var later = Array.ConvertAll(parameters[released..^1], NameOf);
        string[] kept = [.. parameters[..released], parameters[^1]];
        string[] arguments = [.. kept[..^1].Select(NameOf), .. later.Select(_ => "null"), NameOf(kept[^1])];
        return $"""
                    /// <summary>The same, without {string.Join(" and ", later)}.</summary>
                    [System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
                    public virtual {type} {name}({string.Join(", ", kept.Select(WithoutDefault))}) =>
                        {name}({string.Join(", ", arguments)});


            """;
    }

    private static string WithoutDefault(string parameter) => parameter.Split(" = ")[0];

    private static string NameOf(string parameter) => WithoutDefault(parameter).Split(' ')[^1];

    [GeneratedRegex(
        @"^(?<comment>( +///.*\n)+) +public virtual async (?<type>\S+) (?<name>\w+Async)\((?<parameters>.*)\)$",
        RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex Method();

    /// <summary>
    /// The latest release's parameters in their order, then the new ones, then the cancellation token.
    /// </summary>
    private string[] Reordered(Match method)
    {
        var latest = _released.GetValueOrDefault(method.Groups["name"].Value)?[^1] ?? [];
        return
        [
            .. method.Groups["parameters"].Value.Split(", ").OrderBy(
                parameter => Array.IndexOf(latest, NameOf(parameter)) is >= 0 and var place ? place : int.MaxValue),
        ];
    }
}
