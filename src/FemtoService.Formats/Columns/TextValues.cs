using FemtoService.Engine.Events;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Columns;

/// <summary>What text stands for in a column of numbers.</summary>
internal static class TextValues
{
    /// <summary>NaN for "no value", ±1 for a sign, 1 or 0 for a flag, the id of a named species, or null.</summary>
    public static double? OtherThanNumber(ReadOnlySpan<char> text, ColumnRole role) => role switch
    {
        _ when Numbers.IsMissing(text) => double.NaN,
        ColumnRole.Charge => text is "+" ? 1 : text is "-" or "−" ? -1 : null,
        ColumnRole.Final or ColumnRole.Decayed or ColumnRoles.Plain =>
            bool.TryParse(text, out var flag) ? Convert.ToDouble(flag) : null,
        ColumnRole.Pdg => ParticleTable.Code(text.ToString()),
        _ => null,
    };

    /// <summary>For formats with typed strings. Text that means nothing is infinite, which no role takes.</summary>
    public static double Read(ReadOnlySpan<char> text, ColumnRole role) =>
        Numbers.TryRead(text, '.', out var value) ? value : OtherThanNumber(text, role) ?? double.PositiveInfinity;
}
