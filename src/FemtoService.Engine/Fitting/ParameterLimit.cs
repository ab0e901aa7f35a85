using System.Globalization;

namespace FemtoService.Engine.Fitting;

/// <summary>The range that a user allows a parameter. An end is null if it is open.</summary>
internal sealed record ParameterLimit(string Name, double? Low, double? High)
{
    public const string FixSyntax = "Must be parameters with their values, joined by commas, as in lambda:1,alpha:1.5.";

    public const string BoundsSyntax = "Must be parameters with ascending ranges, joined by commas, as in "
        + "lambda:0..1,radius:2.. where one end is open.";

    public bool IsFixed => Low == High;

    /// <summary>An entry is null where the text is not understood.</summary>
    public static List<ParameterLimit?> ParseFixed(string? text) => Parse(
        text, (name, value) => Number(value) is { } number ? new(name, number, number) : null);

    /// <inheritdoc cref="ParseFixed"/>
    public static List<ParameterLimit?> ParseBounds(string? text) => Parse(text, (name, range) =>
        range.Split("..", StringSplitOptions.TrimEntries) is [var low, var high] and not ["", ""]
        && !high.StartsWith('.')
        && (low == "" || Number(low) is not null)
        && (high == "" || Number(high) is not null)
        && !(Number(low) >= Number(high))
            ? new(name, Number(low), Number(high))
            : null);

    private static List<ParameterLimit?> Parse(string? text, Func<string, string, ParameterLimit?> read) =>
    [
        .. from entry in text?.Split(',') ?? []
           let parts = entry.Split([':', '='], StringSplitOptions.TrimEntries)
           select parts is [not "", _] ? read(parts[0], parts[1]) : null,
    ];

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? number : null;
}
