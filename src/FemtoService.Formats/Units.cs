namespace FemtoService.Formats;

/// <summary>
/// Units as files spell them, each as the number to divide by. Dividing, unlike multiplying by 0.001, turns a whole
/// number of MeV into the double nearest its value in GeV.
/// </summary>
internal static class Units
{
    public const double Degrees = 180 / Math.PI;
    public const double FmPerCm = 1e13;

    public static double? PerGeV(string unit) => Plain(unit) switch
    {
        "tev" or "tevc" => 1e-3,
        "gev" or "gevc" or "gevc1" => 1,
        "mev" or "mevc" or "mevc1" => 1e3,
        "kev" or "kevc" => 1e6,
        "ev" or "evc" => 1e9,
        _ => null,
    };

    public static double? PerRadian(string unit) => Plain(unit) switch
    {
        "rad" or "radian" or "radians" => 1,
        "mrad" => 1e3,
        "deg" or "degree" or "degrees" or "°" => Degrees,
        _ => null,
    };

    public static double? PerCm(string unit) => Plain(unit) switch
    {
        "m" => 1e-2,
        "cm" => 1,
        "mm" => 10,
        "um" or "µm" or "μm" => 1e4,
        "fm" => FmPerCm,
        _ => null,
    };

    /// <summary>For an emission point, whose time is given as a length too.</summary>
    public static double? PerFm(string unit) =>
        PerCm(Plain(unit) is [.. var length, 'c'] ? length : unit) / FmPerCm;

    private static string Plain(string unit) =>
        string.Concat(unit.Where(c => char.IsLetterOrDigit(c) || c == '°')).ToLowerInvariant();
}
