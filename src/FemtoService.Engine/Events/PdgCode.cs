namespace FemtoService.Engine.Events;

/// <summary>What the digits of a PDG Monte Carlo particle number say.</summary>
internal static class PdgCode
{
    /// <summary>A neutral track that came without a particle id.</summary>
    public const int Unidentified = 0;

    public const int PiPlus = 211;

    private const long FirstNucleus = 1_000_000_000;

    /// <summary>A track with a charge and no particle id is a pion.</summary>
    public static int FromCharge(int charge) => Math.Sign(charge) * PiPlus;

    public static bool IsParton(int pdg) => pdg is (>= -8 and <= 8 and not Unidentified) or 21;

    /// <summary>A nucleon or a nucleus, or its antiparticle.</summary>
    public static bool IsNuclear(int pdg) => Math.Abs((long)pdg) is 2112 or 2212 or >= FirstNucleus;

    /// <summary>Two or three quark digits, then a spin digit, which only K⁰ mixtures lack.</summary>
    public static bool IsHadron(int pdg) => Math.Abs((long)pdg) is var code and < FirstNucleus
        && (code is 130 or 310 || (code % 10 > 0 && code / 10 % 10 > 0 && code / 100 % 10 > 0));

    /// <summary>The last digit is 2J + 1, which only K⁰ mixtures lack.</summary>
    public static bool IsSpinlessMeson(int pdg) => IsHadron(pdg) && (pdg is 130 or 310 || Math.Abs(pdg % 10) == 1);

    public static bool IsPion(int pdg) => Math.Abs((long)pdg) is PiPlus or 111;

    /// <summary>The neutral bosons, the K⁰ mixtures, and the mesons of a quark and its own antiquark.</summary>
    public static bool IsOwnAntiparticle(int pdg) => pdg is Unidentified or 21 or 22 or 23 or 25 or 130 or 310
        || (IsHadron(pdg) && pdg / 1000 % 10 == 0 && pdg / 100 % 10 == pdg / 10 % 10);

    /// <summary>False for a number that the PDG scheme gives to nothing, such as EPOS's 120 or UrQMD's 101.</summary>
    public static bool IsInScheme(int pdg) => Math.Abs((long)pdg) is < 100 or >= 1_000_000 || IsHadron(pdg);

    /// <summary>The common resonances, ρ, ω, K* and Δ, which decay before they could leave a track.</summary>
    public static bool IsShortLived(int pdg) =>
        Math.Abs((long)pdg) is 113 or 213 or 223 or 313 or 323 or 1114 or 2114 or 2214 or 2224;

    /// <summary>The sign of the electric charge: −1, 0 or 1.</summary>
    public static int ChargeSign(int pdg) => Math.Sign(pdg) * Math.Sign(ChargeInThirds(Math.Abs((long)pdg)));

    /// <summary>The electric charge in units of e, rounded toward zero.</summary>
    public static short Charge(int pdg) => (short)(Math.Sign(pdg) * ChargeInThirds(Math.Abs((long)pdg)) / 3);

    private static long ChargeInThirds(long code)
    {
        if (code >= FirstNucleus)
        {
            return 3 * (code / 10_000 % 1000);
        }

        if (code % 10_000 < 100)
        {
            return ElementaryCharge(code % 100);
        }

        var (first, second, third) = (code / 1000 % 10, code / 100 % 10, code / 10 % 10);
        if (first != 0)
        {
            return ElementaryCharge(first) + ElementaryCharge(second) + ElementaryCharge(third);
        }

        // In a meson with a positive code, the heavier flavor is the quark if up-type, the antiquark if down-type.
        var difference = ElementaryCharge(second) - ElementaryCharge(third);
        return second % 2 == 0 ? difference : -difference;
    }

    private static int ElementaryCharge(long code) => code switch
    {
        1 or 3 or 5 or 7 => -1,
        2 or 4 or 6 or 8 => 2,
        11 or 13 or 15 or 17 => -3,
        24 or 34 or 37 => 3,
        _ => 0,
    };
}
