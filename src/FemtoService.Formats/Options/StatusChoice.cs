using System.Globalization;

namespace FemtoService.Formats.Options;

/// <summary>The 'status' option: which status codes mark the final state.</summary>
internal sealed class StatusChoice
{
    public const string Syntax = "Must be positive, any, or status codes joined by commas, as 0 or 1,83,91.";

    private readonly int _least;
    private readonly int[]? _codes;

    private StatusChoice(string description, int least, int[]? codes)
    {
        Description = description;
        _least = least;
        _codes = codes;
    }

    /// <summary>As in "No particle has status 1".</summary>
    public string Description { get; }

    /// <summary>Whether it takes codes that the user has not listed one by one.</summary>
    public bool IsOpenEnded => _codes is null;

    /// <summary>Reads the option `status`; null if it is not valid.</summary>
    public static StatusChoice? Parse(string? option)
    {
        var text = option?.Trim().ToUpperInvariant() ?? "1";
        if (text is "ANY" or "POSITIVE")
        {
            return text == "ANY" ? new("any status", int.MinValue, null) : new("a positive status", 1, null);
        }

        List<int> codes = [];
        foreach (var item in text.Split(','))
        {
            if (!int.TryParse(item, NumberStyles.Integer, CultureInfo.InvariantCulture, out var code))
            {
                return null;
            }

            codes.Add(code);
        }

        return new($"status {EventFileException.Printable(string.Join(" or ", codes))}", int.MinValue, [.. codes]);
    }

    public bool Takes(int status) => _codes is null ? status >= _least : _codes.AsSpan().Contains(status);
}
