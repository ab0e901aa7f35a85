using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Tests;

/// <summary>κ in the fourth order, in the Star and for two species.</summary>
public class HigherOrderCumulantTests
{
    private const int N = 8;

    private static readonly SimulationSpec Sample = new() { Model = SimulationModel.Clusters, Events = 1500, Seed = 1, FixedMultiplicity = N };
    private static readonly AnalysisSpec Spec = HigherOrders.Spec(0, 0.3, 0.5, 0.8, 2, 1000);
    private static readonly Lazy<InMemoryAnalysis> Analysis = new(() => new(Sample, Spec));

    public static MatrixTheoryData<string, string> Cases =>
        new(Spec.Observables.Select(observable => observable.Name), ["Exact", "Shape", "Poisson", "Multinomial"]);

    public static TheoryData<string> Observables => new(Spec.Observables.Select(observable => observable.Name));

    // The moments come from the distribution of n, and every track that is no particle is a partner.
    [Theory]
    [MemberData(nameof(Cases))]
    public void The_cumulant_follows_its_formula(string name, string factors)
    {
        var (analysis, index, correction) = (Analysis.Value, Spec.IndexOf(name), Enum.Parse<Correction>(factors));
        var observable = Spec.Observables[index];
        var byCount = analysis.Outline.Multiplicities.Single().ByCount;
        static double Falling(int n, int order) => Enumerable.Range(0, order).Aggregate(1.0, (product, step) => product * (n - step));
        double M(int particles, int partners = 0) =>
            byCount.Select((events, n) => events * Falling(n, particles) * Falling(N - n, partners)).Sum() / byCount.Sum();
        double F(int order) => correction == Correction.Poisson ? 1 : Falling(N, order) / Math.Pow(N, order);
        var (all, mixed, partly, assumed) = observable switch
        {
            { Order: 4 } => (M(4), Math.Pow(M(1), 4), new[] { (-4, M(3) * M(1)), (-3, M(2) * M(2)), (12, M(2) * M(1) * M(1)) },
                -(F(4) - 4 * F(3) - 3 * F(2) * F(2) + 12 * F(2))),
            { Partners: null } => (M(3), Math.Pow(M(1), 3), [(-3, M(2) * M(1))], 3 * F(2) - F(3)),
            _ => (M(2, 1), M(1) * M(1) * M(0, 1), [(-1, M(2) * M(0, 1)), (-2, M(1, 1) * M(1))], 3 * F(2) - F(3)),
        };
        var isAssumed = correction is Correction.Poisson or Correction.Multinomial;
        double[] scales = [all, .. partly.Select(term => term.Item1 * (correction == Correction.Shape ? all : term.Item2))];
        scales = [.. scales, isAssumed ? assumed * mixed : -scales.Sum()];
        var counters = analysis.Subsamples(index).Single().Counts.Total().Counters;

        var spectrum = (analysis.DefaultFor(index) with { Correction = correction }).Spectrum(analysis.Subsamples(index));

        Assert.Equal(scales.Length, counters.Length);
        Assert.All(spectrum.Cumulant, (cumulant, bin) =>
        {
            double Share(Counter counter) => (double)counter.Bins[bin] / counter.Total;
            Assert.Equal(scales.Zip(counters, (scale, counter) => scale * Share(counter)).Sum(), cumulant, 1e-11 * mixed);
            Assert.Equal((isAssumed ? F(observable.Order) * mixed : all) * Share(counters[^1]), spectrum.Reference[bin], 1e-12 * mixed);
        });
    }

    [Theory]
    [MemberData(nameof(Observables))]
    public void The_cumulant_sums_to_zero_at_each_N_and_over_all(string name)
    {
        var index = Spec.IndexOf(name);
        var spec = Spec with { Observables = [Spec.Observables[index]] };
        var analysis = new InMemoryAnalysis(Sample with { FixedMultiplicity = null, MeanMultiplicity = 6, Shape = 20, Events = 3000 }, spec);

        var subsamples = analysis.Subsamples(0);
        Assert.All([Correction.Exact, Correction.Shape], correction => Assert.All(subsamples.Select(one => new[] { one }).Append([.. subsamples]), range =>
        {
            var spectrum = (analysis.DefaultFor(0) with { Correction = correction }).Spectrum(range);
            Assert.InRange(Math.Abs(spectrum.Cumulant.Sum()), 0, 1e-12 * spectrum.Mixed.Sum());
        }));
        Assert.Contains(analysis.OverAllN(0).Cumulant, value => Math.Abs(value) > 1e-3);
        Assert.DoesNotContain(analysis.Warnings(), warning => warning.Contains("mixed combinations", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Observables))]
    public void The_jackknife_equals_recomputing_without_each_group(string name)
    {
        var (analysis, index) = (Analysis.Value, Spec.IndexOf(name));
        var groups = analysis.Subsamples(index).Single().Counts.Groups;
        double[] Without(int group) => analysis.DefaultFor(index)
            .Spectrum([new CountedSubsample(new([.. groups.Where((_, other) => other != group)], null), FixedFactors.Poisson)]).Cumulant;

        var replicas = groups.Select((_, group) => Without(group)).ToList();

        Assert.All(analysis.OverAllN(index).CumulantError, (error, bin) =>
        {
            var mean = replicas.Average(replica => replica[bin]);
            Assert.Equal(Math.Sqrt((groups.Count - 1) * replicas.Average(replica => Math.Pow(replica[bin] - mean, 2))), error!.Value, 1e-7 * error.Value);
        });
    }

    [Fact]
    public void Splitting_groups_into_segments_changes_no_number()
    {
        var split = new InMemoryAnalysis(Sample, Spec, shardCombinations: 1);

        Assert.All(Spec.Observables, (_, index) => Assert.Equal(Analysis.Value.OverAllN(index).NormalizedError, split.OverAllN(index).NormalizedError));
    }

    [Fact]
    public void The_work_that_is_planned_is_the_work_that_is_reported()
    {
        var sample = Sample with { Model = SimulationModel.Uncorrelated };

        Assert.All(Spec.Observables, observable =>
        {
            var spec = (Spec with { Observables = [observable] }).WithDefaults();
            var (selector, census, events) = (new EventSelector(spec), new MultiplicityCensus(), new List<Track[][]>());
            foreach (var batch in EventSimulator.Generate(sample))
            {
                for (var index = 0; index < batch.Events; index++)
                {
                    var selected = selector.Select(batch, index)!;
                    census.Add(selected);
                    events.Add([.. Enumerable.Range(0, selected.Sets).Select(set => selected[set].ToArray())]);
                }
            }

            long done = 0;
            new SegmentCounter(spec, new WorkMeter(reported => done = reported, reportEvery: 1), VectorWidths.Best)
                .Count(new(0, events.Count, 0, 0, events.Count), MadeEvents.Reader([.. events], 0));

            Assert.InRange(done / WorkSize.Of(new SubsamplePlan(census.Cells, spec).Subsamples, spec).Combinations, 0.97, 1.03);
        });
    }

    [LongFact]
    public void Only_exact_factors_give_no_signal_without_correlations()
    {
        var study = new FactorStudy(10, ConservesCharge: true) { Spec = HigherOrders.Spec(0, FactorStudy.MaxQ) };

        Assert.All(study.Run(60, firstSeed: 1), signal => Assert.True(study.Expects(signal), $"{signal}"));
    }

    [LongFact]
    public void A_four_body_correlation_comes_back_in_the_fourth_order_alone()
    {
        var bins = FourBodyStudy.Run(20, firstSeed: 1);

        Assert.All(bins, bin => Assert.True(Math.Abs(bin.Pull) < FourBodyStudy.MostPull, $"{bin}"));
        Assert.All(bins.Where(bin => bin is { Observable.Order: 4, Bin: 0 }), bin => Assert.True(bin.Measured.Mean > 5 * bin.Measured.Error, $"{bin}"));
    }
}
