using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Values;

/// <summary>Knows the numbers, such as −999, that programs write where they have no value.</summary>
internal static class Placeholders
{
    private const double Smallest = 99;

    /// <summary>For a charge, an id or a vertex, none of which is ever a row of nines.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool IsNines(double value) => Math.Abs(value) is >= Smallest and var size
        && size is 99 or 999 or 999.9 or (double)999.9f or 9999 or 99_999 or 999_999;

    /// <summary>In whole MeV, one component can well be −999, so there all three must be.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool IsCartesian(double px, double py, double pz, bool isInGeV) =>
        Math.Abs(px) + Math.Abs(py) + Math.Abs(pz) >= Smallest
        && (px == py && py == pz
            ? (isInGeV && Math.Abs(px) >= Smallest) || IsMinusNines(-Math.Abs(px))
            : isInGeV && (IsMinusNines(px) || IsMinusNines(py) || IsMinusNines(pz)));

    [MethodImpl(Compile.Inline)]
    public static bool IsCylindrical(double pt, double etaOrRapidity, double phi) =>
        IsMinusNines(pt) || IsMinusNines(etaOrRapidity) || IsMinusNines(-Math.Abs(phi));

    // An angle can be −99 degrees.
    private static bool IsMinusNines(double value) => value < -Smallest && IsNines(value);
}
