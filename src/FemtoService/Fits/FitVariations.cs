using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FemtoService.Analyses;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Reports.Json;

namespace FemtoService.Fits;

/// <summary>Variations of a fit's own options.</summary>
internal static class FitVariations
{
    private const string Syntax = "Must be variations joined by semicolons, each with its options joined by spaces, as "
        + "in range:max=0.25;range:max=0.35;background=linear max=0.5.";

    private static readonly string[] Numbers = ["min", "max", "excludeMin", "excludeMax", "rebin"];

    // Any other option would make it a fit of other pairs.
    private static readonly string[] Options =
    [
        .. Numbers, "model", "background", "coulomb", "fix", "bounds", "reference", "divideBy", "divideByAnalysis",
        "resolutionFrom", "resolutionFromAnalysis",
    ];

    /// <exception cref="FaultsException">The change is at fault.</exception>
    public static FitOptions Apply(FitOptions options, Variation variation)
    {
        variation.RequireOnly(Options);
        var nominal = options with { Vary = null };
        var varied = JsonMerge.Apply(nominal, variation.Change);
        return ApiJson.Write(varied) != ApiJson.Write(nominal)
            ? varied
            : throw new FaultsException("", "Leaves the fit as it is.");
    }

    /// <exception cref="FaultsException">The text is not understood.</exception>
    public static List<Variation> Parse(string? text) =>
        [.. (text ?? "").Split(';', StringSplitOptions.TrimEntries).Where(part => part != "").Select(ParseOne)];

    /// <summary>Files every fault of the text under its one field.</summary>
    public static void CheckText(FitOptions options, Faults faults)
    {
        try
        {
            var variations = Parse(options.Vary);
            var isSound = faults.Found.Count == 0;
            Faults.ThrowIfAny(own => Variation.CheckAll(isSound ? variations : [], own, each => Apply(options, each)));
        }
        catch (FaultsException found)
        {
            faults.Add("vary", found.Found is [("vary", var syntax)] ? syntax : found.Message);
        }
    }

    private static Variation ParseOne(string text)
    {
        var colon = text.IndexOf(':');
        var hasSource = colon >= 0 && colon < text.IndexOf('=');
        var name = text[(hasSource ? colon + 1 : 0)..].Trim();
        JsonObject change = [];
        foreach (var option in name.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (option.Split('=', 2) is not [var field, var value] || !change.TryAdd(field, ValueOf(field, value)))
            {
                throw new FaultsException("vary", Syntax);
            }
        }

        return new()
        {
            Name = name,
            Source = hasSource ? text[..colon].Trim() : change.First().Key,
            Change = JsonSerializer.SerializeToElement(change),
        };
    }

    /// <summary>An empty value takes the option back to its default.</summary>
    private static JsonValue? ValueOf(string field, string text) => text == "" ? null
        : Numbers.Contains(field)
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) ? JsonValue.Create(number)
        : JsonValue.Create(text);
}
