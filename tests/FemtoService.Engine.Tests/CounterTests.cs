using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using MathNet.Numerics.Distributions;
using static FemtoService.Engine.Tests.KernelCheck;

namespace FemtoService.Engine.Tests;

/// <summary>Every variable, with every choice of partners.</summary>
public class CounterTests
{
    private static readonly string[] Mixings = ["ring", "ring with products", "buffer"];

    public static TheoryData<string, string> AllVariables => Cases(_ => true);

    public static TheoryData<string, string> SlicedVariables => Cases(variable => variable.TakesSlices);

    public static TheoryData<string, string> PairVariables => Cases(variable => variable.Order == 2);

    public static TheoryData<string, string> ChargeVariables => Cases(variable => variable.TakesCharge);

    public static MatrixTheoryData<string, int> NarrowerPaths =>
        new(Variable.All.Where(each => each.Order > 1 && Observable(each.Name).TakesProductCounters).Select(each => each.Name), [128, 256]);

    [Theory]
    [MemberData(nameof(AllVariables))]
    public void One_species_gives_the_brute_force_counts(string variable, string mixing) => Check(Observable(variable), mixing);

    [Theory]
    [MemberData(nameof(PairVariables))]
    public void Two_species_give_the_brute_force_counts(string variable, string mixing)
    {
        Check(Observable(variable) with { Partners = new() { Species = ["pi-"] } }, mixing);
        Check(Observable(variable) with { Partners = new() { Species = ["K+"] } }, mixing);
    }

    [Theory]
    [MemberData(nameof(ChargeVariables))]
    public void Charges_give_the_brute_force_sums(string variable, string mixing) =>
        Check(Observable(variable) with { Weight = Weight.Charge }, mixing);

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Unequal_masses_give_twice_the_rest_frame_momentum_at_every_width(int bits) =>
        Check(Observable("q") with { Partners = new() { Species = ["p"] } }, "ring", bits);

    [Theory]
    [MemberData(nameof(SlicedVariables))]
    public void Slices_give_the_brute_force_counts(string variable, string mixing)
    {
        Check(Observable(variable) with { Slices = new() { Edges = [0.1, 0.17, 0.3, 0.42] } }, mixing);
        Check(Observable(variable) with { Slices = new() { Variable = SliceVariable.MT, Bins = 3, Max = 0.5 } }, mixing);
    }

    [Theory]
    [MemberData(nameof(PairVariables))]
    public void Two_species_in_slices_and_with_cuts_give_the_brute_force_counts(string variable, string mixing) => Check(
        Observable(variable) with { Partners = new() { Species = ["K+"] }, Slices = new() { Variable = SliceVariable.MT, Edges = [0.33, 0.4, 0.5] } },
        mixing,
        cuts: AllCuts);

    [Theory]
    [MemberData(nameof(AllVariables))]
    public void Each_cut_gives_the_brute_force_counts(string variable, string mixing)
    {
        PairCutSpec[] each =
        [
            new() { MinQ = AllCuts.MinQ },
            new() { OpeningAngle = AllCuts.OpeningAngle },
            new() { OpeningAngle = new() { Degrees = 25 } },
            new() { Ellipse = AllCuts.Ellipse },
            new() { Ellipse = AllCuts.Ellipse! with { MeanOverRadii = true } },
            new() { Box = AllCuts.Box },
            new() { Box = AllCuts.Box! with { MeanOverRadii = false } },
        ];
        Assert.All(each, cuts => Check(Observable(variable), mixing, cuts: cuts, seeds: 1));
    }

    [Theory]
    [MemberData(nameof(NarrowerPaths))]
    public void Narrower_vectors_give_the_brute_force_counts_with_slices_and_cuts(string variable, int bits)
    {
        var observable = Observable(variable) with { Slices = new() { Edges = [0.1, 0.17, 0.3, 0.42] } };
        Check(observable, "ring", bits, AllCuts, seeds: 1);
        Check(observable.Order == 2 ? observable with { Partners = new() { Species = ["K+"] } } : observable, "buffer", bits, AllCuts, seeds: 1);
        Check(observable.Variable.TakesCharge ? observable with { Weight = Weight.Charge } : observable, "ring", bits, seeds: 1);
    }

    [Theory]
    [MemberData(nameof(ChargeVariables))]
    public void Charges_in_slices_and_with_cuts_give_the_brute_force_sums(string variable, string mixing) =>
        Check(Observable(variable) with { Weight = Weight.Charge, Slices = new() { Bins = 2, Max = 0.4 } }, mixing, cuts: AllCuts);

    [Theory]
    [InlineData(4, 3)]
    [InlineData(10, 9)]
    [InlineData(13, 12)]
    [InlineData(30, 12)]
    public void Partners_are_drawn_evenly_from_the_rest_of_the_buffer_without_reuse(int bufferSize, int partners)
    {
        const int Events = 6000;
        var draw = new PartnerDraw(new() { Scheme = MixingScheme.Buffer, Depth = 3, BufferSize = bufferSize, Seed = 1 });

        var draws = Enumerable.Range(bufferSize, Events).Select(index => draw.Ages(0, index).ToArray()).ToList();

        Assert.All(draws, ages => Assert.Equal(partners, ages.Distinct().Count(age => age >= 1 && age < bufferSize)));
        Assert.All(Enumerable.Range(0, partners), role =>
        {
            var expected = (double)Events / (bufferSize - 1);
            var chiSquare = Enumerable.Range(1, bufferSize - 1).Sum(age => Math.Pow(draws.Count(ages => ages[role] == age) - expected, 2) / expected);
            Assert.InRange(ChiSquared.CDF(bufferSize - 2, chiSquare), 0, 1 - 1e-5);
        });
    }

    private static TheoryData<string, string> Cases(Func<Variable, bool> applies) => new(
        from variable in Variable.All.Where(applies)
        from mixing in Mixings
        where mixing == "ring" || Observable(variable.Name).TakesProductCounters
        select (variable.Name, mixing));

    private static ObservableSpec Observable(string variable) => new() { Name = "x", Variable = Variable.Named(variable) };

    private static void Check(ObservableSpec observable, string mixing, int? bits = null, PairCutSpec? cuts = null, int seeds = 4) => ForSeeds(seeds, random =>
    {
        var depth = random.Next(2, 5);
        var spec = new AnalysisSpec
        {
            Particles = new() { Species = observable.Weight == Weight.Charge ? ["pi+", "pi-"] : ["pi+"] },
            Observables = [observable],
            PairCuts = cuts ?? new(),
            Mixing = mixing == "buffer"
                ? new() { Scheme = MixingScheme.Buffer, Depth = depth, BufferSize = depth * (observable.Order == 3 ? 3 : 1) + random.Next(1, 12) }
                : new() { Depth = depth },
            ProductCounters = mixing != "ring",
        };
        double[] masses = observable.Partners?.Species is [var partner]
            ? [ParticleTable.PionMass, ParticleTable.Mass(ParticleTable.Code(partner)!.Value)!.Value]
            : [ParticleTable.PionMass];
        Track[] Tracks(double mass) =>
            [.. Enumerable.Range(0, random.Next(6)).Select(_ => new Track(RandomMomentum(random).OnShell(mass), (short)random.Next(-2, 3)))];

        // Uneven edges with values on both sides of them, and other ones on each axis.
        double[] Edges(List<double> values) =>
            [.. Enumerable.Range(0, random.Next(3, 9)).Select(_ => values[random.Next(values.Count)] + 1e-3 * random.NextDouble()).Order()];

        AssertMatches(
            bits ?? (int)VectorWidths.Best,
            spec,
            [.. Enumerable.Range(0, random.Next(60, 150)).Select(_ => Array.ConvertAll(masses, Tracks))],
            values => [.. observable.Variable.Axes.Select(_ => Edges(values))]);
    });
}
