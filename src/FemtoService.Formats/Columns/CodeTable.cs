using System.Collections.Frozen;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Columns;

/// <summary>Gives the PDG id for a program's own code, or null if it has none.</summary>
internal delegate int? CodeTable(int code);

/// <summary>The numberings of the option 'particleCodes'.</summary>
internal static class CodeTables
{
    private const int FirstNucleus = 1_000_000_000;
    private const int Deuteron = 1_000_010_020;
    private const int Triton = 1_000_010_030;
    private const int Helium3 = 1_000_020_030;
    private const int Helium4 = 1_000_020_040;

    // The codes 1 to 32, in a row. Those from 33 to 44 differ between versions, and 4 is any neutrino.
    private static readonly int[] Geant3Particles =
    [
        22, -11, 11, 12, -13, 13, 111, 211, -211, 130, 321, -321, 2112, 2212, -2212, 310, 221,
        3122, 3222, 3212, 3112, 3322, 3312, 3334, -2112, -3122, -3222, -3212, -3112, -3322, -3312, -3334,
    ];

    // All that can be final, and the lowest resonances. A negative code is the antiparticle.
    private static readonly FrozenDictionary<int, int> EposParticles = new (int Code, int Pdg)[]
    {
        (10, 22), (11, 12), (12, 11), (13, 14), (14, 13), (15, 16), (16, 15),
        (17, Deuteron), (18, Triton), (19, Helium4),
        (110, 111), (120, 211), (220, 221), (130, 321), (230, 311), (330, 331),
        (111, 113), (121, 213), (221, 223), (131, 323), (231, 313), (331, 333),
        (140, -421), (240, -411), (340, -431), (141, -423), (241, -413), (341, -433), (440, 441), (441, 443),
        (150, 521), (250, 511), (350, 531), (450, 541), (550, 551), (551, 553),
        (1120, 2212), (1220, 2112), (2130, 3122), (1130, 3222), (1230, 3212), (2230, 3112), (1330, 3322), (2330, 3312),
        (1111, 2224), (1121, 2214), (1221, 2114), (2221, 1114), (1131, 3224), (1231, 3214), (2231, 3114),
        (1331, 3324), (2331, 3314), (3331, 3334), (2140, 4122),
    }.ToFrozenDictionary(particle => particle.Code, particle => particle.Pdg);

    /// <summary>Null for PDG ids, which need none.</summary>
    public static CodeTable? Of(ParticleCodes codes) => codes switch
    {
        ParticleCodes.Epos => Epos,
        ParticleCodes.Geant3 => Geant3,
        _ => null,
    };

    /// <summary>AMPT has PDG ids, but for the deuteron.</summary>
    public static int? Ampt(int code) => code is 42 or -42 ? Math.Sign(code) * Deuteron : code;

    private static int? Epos(int code) => code switch
    {
        20 => 310,
        -20 => 130,
        >= FirstNucleus or <= -FirstNucleus => code,
        _ => EposParticles.TryGetValue(Math.Abs(code), out var pdg) ? Math.Sign(code) * pdg : null,
    };

    private static int? Geant3(int code) => code switch
    {
        45 => Deuteron,
        46 => Triton,
        47 => Helium4,
        49 => Helium3,
        _ => code >= 1 && code <= Geant3Particles.Length ? Geant3Particles[code - 1] : null,
    };
}
