using System.Collections.Frozen;

namespace FemtoService.Engine.Events;

/// <summary>Names and masses (GeV, from the Particle Data Group) of the species that reach a final state.</summary>
internal static class ParticleTable
{
    public const double PionMass = 0.13957039;

    private static readonly (int Pdg, string Name, string? AntiName, double Mass)[] Particles =
    [
        (PdgCode.PiPlus, "pi+", "pi-", PionMass),
        (111, "pi0", null, 0.1349768),
        (321, "K+", "K-", 0.493677),
        (311, "K0", "K0bar", 0.497611),
        (310, "K0S", null, 0.497611),
        (130, "K0L", null, 0.497611),
        (221, "eta", null, 0.547862),
        (333, "phi", null, 1.019461),
        (411, "D+", "D-", 1.86966),
        (421, "D0", "D0bar", 1.86484),
        (2212, "p", "pbar", 0.93827208816),
        (2112, "n", "nbar", 0.9395654205),
        (3122, "Lambda", "Lambdabar", 1.115683),
        (3222, "Sigma+", "Sigmabar-", 1.18937),
        (3212, "Sigma0", "Sigmabar0", 1.192642),
        (3112, "Sigma-", "Sigmabar+", 1.197449),
        (3322, "Xi0", "Xibar0", 1.31486),
        (3312, "Xi-", "Xibar+", 1.32171),
        (3334, "Omega-", "Omegabar+", 1.67245),
        (1000010020, "d", "dbar", 1.87561294),
        (1000010030, "t", "tbar", 2.80892113),
        (1000020030, "He3", "He3bar", 2.80839161),
        (1000020040, "He4", "He4bar", 3.72737941),
        (22, "gamma", null, 0),
        (11, "e-", "e+", 0.00051099895),
        (13, "mu-", "mu+", 0.1056583755),
        (12, "nu_e", "nu_ebar", 0),
        (14, "nu_mu", "nu_mubar", 0),
        (16, "nu_tau", "nu_taubar", 0),
    ];

    private static readonly (string Name, int Pdg, double Mass)[] WithAntiparticles =
    [
        .. Particles.SelectMany<(int Pdg, string Name, string? AntiName, double Mass), (string, int, double)>(p =>
            p.AntiName is null ? [(p.Name, p.Pdg, p.Mass)] : [(p.Name, p.Pdg, p.Mass), (p.AntiName, -p.Pdg, p.Mass)]),
    ];

    private static readonly FrozenDictionary<string, int> CodeByName =
        WithAntiparticles.ToFrozenDictionary(p => p.Name, p => p.Pdg);

    private static readonly FrozenDictionary<int, double> MassByCode =
        WithAntiparticles.ToFrozenDictionary(p => p.Pdg, p => p.Mass);

    public static IEnumerable<string> Names => WithAntiparticles.Select(p => p.Name);

    public static int? Code(string name) => CodeByName.TryGetValue(name, out var pdg) ? pdg : null;

    public static double? Mass(int pdg) => MassByCode.TryGetValue(pdg, out var mass) ? mass : null;
}
