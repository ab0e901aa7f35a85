using FemtoService.Engine.Events;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Tests;

public class SelectionTests
{
    [Theory]
    [InlineData(1, new[] { 211, 321, 411, 431, 521, 2212, 3222, -3112, -3312, -3334, 4122, 2224, -11, -13, 24, 1000010020 })]
    [InlineData(0, new[] { 0, 22, 111, 130, 310, 311, 421, 511, 531, 443, 2112, 3122, 3322, 12, 21, 990, 1000000010, 1000022 })]
    public void The_charge_follows_from_the_PDG_id(int sign, int[] ids) => Assert.All(ids, pdg =>
        Assert.Equal((sign, -sign), (PdgCode.ChargeSign(pdg), PdgCode.ChargeSign(-pdg))));

    [Fact]
    public void A_value_given_exactly_on_a_cut_is_in_at_min_and_out_at_max()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var (pt, eta, degrees) = (random.Next(1, 500) / 100.0, random.Next(-50, 50) / 10.0, random.Next(-179, 180));
            var track = Momentum.FromPtEtaPhi(pt, eta, double.DegreesToRadians(degrees));

            Assert.True(Passes(new() { Pt = new() { Min = pt }, Eta = new() { Min = eta }, Azimuth = [new() { Min = degrees }] }, track));
            Assert.False(Passes(new() { Pt = new() { Max = pt } }, track));
            Assert.False(Passes(new() { Eta = new() { Max = eta } }, track));
            Assert.False(Passes(new() { Azimuth = [new() { Max = degrees }] }, track));
        }
    }

    [Fact]
    public void The_full_azimuth_includes_the_backward_direction() =>
        Assert.True(Passes(new() { Azimuth = [new() { Min = -180, Max = 180 }] }, new Momentum(-1, 0, 0)));

    [Fact]
    public void A_track_along_the_beam_fails_an_eta_cut() =>
        Assert.False(Passes(new() { Eta = new() { Min = -10, Max = 10 } }, new Momentum(0, 0, 1)));

    [Fact]
    public void Rapidity_uses_each_species_own_mass()
    {
        // At this momentum a pion has y = 1.37 and a proton y = 0.83.
        var spec = new AnalysisSpec
        {
            Acceptance = new() { Rapidity = new() { Min = -1, Max = 1 } },
            Multiplicity = new() { Species = ["charged"] },
            Particles = new() { Species = ["p"] },
        };

        var selected = new EventSelector(spec).Select(Event(211, 211, 2212), 0)!;

        Assert.Equal((1, 1), (selected.Multiplicity, selected.Count));
    }

    [Fact]
    public void By_default_N_counts_charged_pions_and_n_the_positive_ones()
    {
        var selected = new EventSelector(new AnalysisSpec()).Select(Event(211, -211, -211, 321, 22, 211), 0)!;

        Assert.Equal((4, 2), (selected.Multiplicity, selected.Count));
    }

    [Theory]
    [InlineData("positive", null, 0.13957039)]
    [InlineData("positive", 0.5, 0.5)]
    [InlineData("K+", null, 0.493677)]
    [InlineData("321", null, 0.493677)]
    public void Energy_is_on_shell_for_the_mass_of_the_selection(string species, double? given, double mass)
    {
        var selector = new EventSelector(new AnalysisSpec { Particles = new() { Species = [species], Mass = given } });

        var track = Assert.Single(selector.Select(Event(321, -321, 22), 0)![0].ToArray()).Momentum;

        Assert.Equal(Math.Sqrt(0.25 + 1 + mass * mass), track.E, 1e-15);
    }

    [Fact]
    public void Tracks_carry_their_whole_charge()
    {
        var selected = new EventSelector(new AnalysisSpec { Particles = new() { Species = ["charged", "gamma"] } })
            .Select(Event(211, 11, 22, -1000020040), 0)!;

        Assert.Equal([1, -1, 0, -2], selected[0].ToArray().Select(track => (int)track.Charge));
    }

    private static bool Passes(SelectionSpec spec, Momentum track)
    {
        var batch = new EventBatch();
        batch.AddTrack(track, 211);
        batch.EndEvent();
        return new EventSelector(new AnalysisSpec { Acceptance = spec }).Select(batch, 0)!.Count == 1;
    }

    private static EventBatch Event(params int[] pdgs)
    {
        var batch = new EventBatch();
        foreach (var pdg in pdgs)
        {
            batch.AddTrack(new Momentum(0.3, 0.4, 1), pdg);
        }

        batch.EndEvent();
        return batch;
    }
}
