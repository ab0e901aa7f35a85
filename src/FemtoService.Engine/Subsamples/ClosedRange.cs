using System.Globalization;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>A range of whole numbers, such as N or n, with both ends included.</summary>
internal readonly record struct ClosedRange(int Min, int Max)
{
    public static ClosedRange All => new(0, int.MaxValue);

    public bool Contains(int value) => Min <= value && value <= Max;

    public bool Contains(ClosedRange other) => Min <= other.Min && other.Max <= Max;

    public bool Overlaps(ClosedRange other) => Min <= other.Max && other.Min <= Max;

    public static ClosedRange Of(MultiplicityClass range) => new(range.Min, range.Max ?? int.MaxValue);

    /// <summary>The smallest range that holds some values, of which there must be one.</summary>
    public static ClosedRange Spanning(IReadOnlyCollection<int> values) => new(values.Min(), values.Max());

    /// <summary>Reads 7, 2-10, 11- or all; null for any other text.</summary>
    public static ClosedRange? Parse(string text) => text.Split('-') switch
    {
        ["all"] => All,
        [var only] when ParseWhole(only) is { } value => new(value, value),
        [var from, ""] when ParseWhole(from) is { } min => new(min, int.MaxValue),
        [var from, var to] when (ParseWhole(from), ParseWhole(to)) is ({ } min, { } max) && min <= max => new(min, max),
        _ => null,
    };

    public static int? ParseWhole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public string Spell() => Min == Max ? $"{Min}" : Max == int.MaxValue ? $"{Min}-" : $"{Min}-{Max}";

    public override string ToString() => Min == Max ? $"{Min}" : $"{Min} to {Max}";
}
