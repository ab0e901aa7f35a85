using System.Collections.Frozen;
using FemtoService.Engine.Events;

namespace FemtoService.Formats.Urqmd;

/// <summary>
/// PDG ids for UrQMD's particle types. A type is an isospin multiplet, whose member the charge picks. Baryons are
/// numbered from 1 in a row, so the resonances that version 4.0 adds move every Δ and hyperon.
/// </summary>
internal sealed class UrqmdSpecies
{
    // UrQMD passes on Pythia's particles with their PDG ids, this much farther from zero.
    private const int PythiaOffset = 1000;
    private const int FirstMeson = 100;
    private const int FirstNucleus = 200;

    // In file 19, a nucleus has this plus its type for an id.
    private const int OscarOffset = 99_000;

    // Resonances that have no PDG id get their quark content, with 0 for the spin.
    private static readonly int[] Nucleon = [2110, 2210];
    private static readonly int[] Delta = [1110, 2110, 2210, 2220];
    private static readonly int[] Cascade = [3310, 3320];

    private static readonly int[][] Nucleons =
    [
        [2112, 2212], [12112, 12212], [1214, 2124], [22112, 22212], [32112, 32212], [2116, 2216], [12116, 12216],
        [21214, 22124], [42112, 42212], [31214, 32124], Nucleon, Nucleon, Nucleon, [1218, 2128], Nucleon, Nucleon,
    ];

    private static readonly int[][] Deltas =
    [
        [1114, 2114, 2214, 2224], [31114, 32114, 32214, 32224], [1112, 1212, 2122, 2222],
        [11114, 12114, 12214, 12224], [11112, 11212, 12122, 12222], [1116, 1216, 2126, 2226],
        [21112, 21212, 22122, 22222], [21114, 22114, 22214, 22224], [11116, 11216, 12126, 12226],
        [1118, 2118, 2218, 2228],
    ];

    private static readonly int[][] Hyperons =
    [
        [3122], [13122], [3124], [23122], [33122], [13124], [43122], [53122], [3126], [13126], [23124], [3128], [23126],

        [3112, 3212, 3222], [3114, 3214, 3224], [13112, 13212, 13222], [13114, 13214, 13224], [23112, 23212, 23222],
        [3116, 3216, 3226], [13116, 13216, 13226], [23114, 23214, 23224], [3118, 3218, 3228],

        [3312, 3322], [3314, 3324], Cascade, [13314, 13324], Cascade, Cascade, [3334],
    ];

    // Types 100 to 139, in today's numbering; UrQMD's own table has older ids for some resonances.
    private static readonly int[][] Mesons =
    [
        [22], [-211, 111, 211], [221], [223], [-213, 113, 213], [9010221], [311, 321], [331], [313, 323], [333],
        [10311, 10321], [-9000211, 9000111, 9000211], [10221], [10313, 10323], [-20213, 20113, 20213], [20223],
        [20333], [315, 325], [-215, 115, 215], [225],
        [335], [20313, 20323], [-10213, 10113, 10213], [10223], [10333], [100313, 100323], [-100213, 100113, 100213],
        [100223], [100333], [30313, 30323],
        [-30213, 30113, 30213], [30223], [337], [421, 411], [423, 413], [443], [100443], [10441], [431], [433],
    ];

    // Types 200 to 203, from coalescence: d, t, ³He and ⁴He.
    private static readonly int[][] Nuclei = [[1000010020], [1000010030], [1000020030], [1000020040]];

    private readonly FrozenDictionary<(int Type, int Charge), int> _codes;

    private UrqmdSpecies(int[][] baryons)
    {
        static IEnumerable<(int Type, int Pdg)> From(int firstType, int[][] multiplets) =>
            multiplets.SelectMany((members, index) => members.Select(pdg => (firstType + index, pdg)));

        _codes = From(1, baryons).Concat(From(FirstMeson, Mesons)).Concat(From(FirstNucleus, Nuclei))
            .ToFrozenDictionary(entry => (entry.Type, (int)PdgCode.Charge(entry.Pdg)), entry => entry.Pdg);
    }

    /// <summary>Up to version 3.4, with Λ at 27 and Ω at 55.</summary>
    public static UrqmdSpecies Version3 { get; } = new([.. Nucleons, .. Deltas, .. Hyperons]);

    /// <summary>Version 4.0, with Λ at 41, Ω at 69 and Λc at 70.</summary>
    public static UrqmdSpecies Version4 { get; } = new(
    [
        .. Nucleons, .. Enumerable.Repeat(Nucleon, 7), .. Deltas, .. Enumerable.Repeat(Delta, 7), .. Hyperons, [4122],
    ]);

    public static bool IsNucleus(int type) => Math.Abs(type) is >= FirstNucleus and < PythiaOffset;

    /// <summary>The PDG id for one in file 19, where only those of nuclei differ.</summary>
    public static int OfOscarId(int id)
    {
        var type = (long)id - OscarOffset;
        var place = Math.Abs(type) - FirstNucleus;
        return place >= 0 && place < Nuclei.Length ? Math.Sign(type) * Nuclei[place][0] : id;
    }

    /// <summary>Null if there is no such particle. A negative type is the antiparticle.</summary>
    public int? Pdg(int type, int charge)
    {
        var sign = Math.Sign(type);
        return Math.Abs(type) > PythiaOffset ? type - sign * PythiaOffset
            : _codes.TryGetValue((sign * type, sign * charge), out var pdg) ? sign * pdg
            : null;
    }
}
