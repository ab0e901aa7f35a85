using System.Text.RegularExpressions;

namespace FemtoService.ClientGenerator;

/// <summary>
/// Query parameters that a route has gained since its release. They go last in the client's method, and an overload
/// keeps the released signature, so that calls by position and compiled programs still work.
/// </summary>
internal static partial class LaterParameters
{
    private static readonly string[] OfImports = ["status", "badTracks"];
    private static readonly string[] OfFits = ["correction"];

    /// <summary>Reorders each generated method that has such parameters, and puts the overload before it.</summary>
    public static string WithOverloads(string code) => Method().Replace(code, method =>
    {
        var (comment, type, name) = (method.Groups["comment"], method.Groups["type"], method.Groups["name"].Value);
        var laterNames = Of(name);
        if (laterNames is [])
        {
            return method.Value;
        }

        var all = method.Groups["parameters"].Value.Split(", ");
        var (later, cancellation) = (all.Where(parameter => laterNames.Contains(NameOf(parameter))).ToList(), all[^1]);
        var released = all[..^1].Except(later).ToList();
        var required = released.Append(cancellation).Select(WithoutDefault);
        var arguments = released.Select(NameOf).Concat(later.Select(_ => "null")).Append(NameOf(cancellation));
        var reordered = string.Join(", ", [.. released, .. later, cancellation]);
        return $"""
                    /// <summary>The same, without {string.Join(" and ", laterNames)}.</summary>
                    [System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
                    public virtual {type} {name}Async({string.Join(", ", required)}) =>
                        {name}Async({string.Join(", ", arguments)});

            {comment}        public virtual async {type} {name}Async({reordered})
            """;
    });

    private static string[] Of(string operation) => operation switch
    {
        "UploadDataset" or "RetryImport" => OfImports,
        "GetFit" or "DownloadFit" or "GetRadii" or "DownloadRadii" or "ExportRadii" => OfFits,
        _ => [],
    };

    private static string WithoutDefault(string parameter) => parameter.Split(" = ")[0];

    private static string NameOf(string parameter) => WithoutDefault(parameter).Split(' ')[^1];

    [GeneratedRegex(
        @"^(?<comment>( +///.*\n)+) +public virtual async (?<type>\S+) (?<name>\w+)Async\((?<parameters>.*)\)$",
        RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex Method();
}
