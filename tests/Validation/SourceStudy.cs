using FemtoService.Engine.Fitting;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Validation;

/// <summary>The radius from pairs and from triplets in three ranges of N, for a source that is the same at every N.</summary>
internal sealed record SourceStudy(double Radius, double MeanMultiplicity, int Events, double MaxQ, int[] LowestN)
{
    public static SourceStudy[] All { get; } =
        [new(1.5, 30, 150_000, 0.5, [2, 21, 36]), new(1, 20, 150_000, 0.75, [2, 16, 26]), new(2.5, 50, 100_000, 0.3, [2, 46, 71])];

    /// <summary>R from triplets must be within 10% of R from pairs, and within three errors of its own mean over N.</summary>
    public static IEnumerable<string> Faults(List<(ClosedRange Range, FittedModel Pairs, FittedModel Triplets)> rows)
    {
        var radii = rows.ConvertAll(row => row.Triplets["radius"]!);
        var mean = radii.Sum(r => r.Value / r.Error / r.Error) / radii.Sum(r => 1 / r.Error / r.Error);
        return
            from row in rows
            let radius = row.Triplets["radius"]!
            where Math.Abs(radius.Value / row.Pairs["radius"]!.Value - 1) > 0.1 || Math.Abs(radius.Value - mean) > 3 * radius.Error
            select $"at N = {row.Range}, triplets give {radius} and pairs {row.Pairs["radius"]}.";
    }

    public List<(ClosedRange Range, FittedModel Pairs, FittedModel Triplets)> Run(int seed)
    {
        var sample = new SimulationSpec { Model = SimulationModel.BoseEinstein, Radius = Radius, MeanMultiplicity = MeanMultiplicity, Events = Events, Seed = seed };
        var ranges = LowestN.Zip([.. LowestN[1..], int.MaxValue], (min, next) => new ClosedRange(min, next - 1)).ToList();
        var spec = InMemoryAnalysis.BothOrders([.. Enumerable.Range(0, 26).Select(edge => MaxQ * edge / 25)]) with
        {
            Classes = [.. ranges.Select(range => new MultiplicityClass { Min = range.Min, Max = range.Max })],
        };
        var analysis = new InMemoryAnalysis(sample, spec);
        FittedModel Fit(int observable, ClosedRange range) =>
            new Fitter(new(), analysis.Spec, analysis.DefaultFor(observable)).Fit(analysis.Within(range, observable));

        return ranges.ConvertAll(range => (range, Fit(0, range), Fit(1, range)));
    }
}
