using System.Text.Json;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;

namespace FemtoService.Validation;

/// <summary>Runs every study, prints Markdown tables, and keeps a list of what is not as it must be.</summary>
internal sealed class Report(int samples)
{
    private const double LowestRatio = 0.93;
    private const double HighestRatio = 1.07;

    private const double PullWidthMargin = 0.15;
    private const double MostFailedFits = 0.01;

    private const double MostSparseSiblings = 2;

    // In errors of one sample.
    private const double MostFitBias = 0.5;
    private const double MostSparseBias = 0.25;
    private const double MostVertexBias = 0.2;
    private const double LeastVertexSignal = 5;

    private static readonly int?[] VertexClasses = [null, 2, 5, 20];

    private int _nextSeed = 1;

    public List<string> Failures { get; } = [];

    public void PrintErrors()
    {
        MarkdownTable.Start(
            $"Quoted error over true scatter, and 1σ coverage, in {samples} samples each",
            "Scheme", "Tracks", "N", "Events", "Order", "Errors", "Bins", "κ ratio", "κ coverage", "K ratio", "K coverage", "No error");
        List<(ErrorStudy Study, MethodScore Score)> all = [];
        foreach (var study in ErrorStudy.All)
        {
            foreach (var score in study.Run(samples, TakeSeeds()))
            {
                var (order, method, cumulant, normalized) = score;
                MarkdownTable.Row(
                    Spell(study.Scheme), Spell(study.Model), study.Range, study.Events, order, Spell(method), cumulant.Bins, $"{cumulant.Ratio:F3}",
                    $"{cumulant.Coverage:0.0%}", $"{normalized.Ratio:F3}", $"{normalized.Coverage:0.0%}", $"{normalized.Missing:0.0%}");
                all.Add((study, score));
                if (method == ErrorMethod.Jackknife && new[] { cumulant, normalized }.Any(s => s.Ratio is not (>= LowestRatio and <= HighestRatio)))
                {
                    Failures.Add($"The jackknife is outside {LowestRatio}-{HighestRatio} in order {order} of {study}.");
                }
            }
        }

        PrintSpans(all);
    }

    /// <summary>The paper's errors neglect the noise of finite mixing, so they must become right as the depth grows.</summary>
    public void PrintDepths()
    {
        MarkdownTable.Start(
            $"Product-counter error of K over true scatter with a buffer, clusters at N = 5, in {samples} samples each",
            "Depth", "Events", "Order 2", "Order 3");
        foreach (var depth in Cases.Depths)
        {
            var study = new ErrorStudy(SimulationModel.Clusters, 5, IsRange: false, MixingScheme.Buffer) { Depth = depth, Events = 200 * depth };
            var scores = study.Run(samples, TakeSeeds()).Where(score => score.Method == ErrorMethod.ProductCounters);
            MarkdownTable.Row([depth, study.Events, .. scores.Select(score => $"{score.Normalized.Ratio:F2}")]);
        }
    }

    public void PrintFalseSignals()
    {
        MarkdownTable.Start(
            $"K below {FactorStudy.MaxQ} GeV without correlations, in {samples} samples of {FactorStudy.Events} events",
            ["Charges", "N", "Order", .. FactorStudy.Corrections.Select(correction => Spell(correction))]);
        foreach (var study in FactorStudy.All)
        {
            var signals = study.Run(samples, TakeSeeds());
            foreach (var order in signals.GroupBy(signal => signal.Order))
            {
                var cells = order.Select(signal => $"{signal.Mean:F4} ± {signal.Error:F4}");
                MarkdownTable.Row([study.ConservesCharge ? "conserved" : "independent", study.Multiplicity, order.Key, .. cells]);
            }

            Failures.AddRange(signals.Where(signal => !study.Expects(signal)).Select(signal => $"Unexpected in {study}: {signal}."));
        }
    }

    public void PrintFits()
    {
        MarkdownTable.Start(
            $"Fitted parameters in {samples} samples each",
            "Model and sample", "Parameter", "Truth", "Mean", "Error", "Pull mean", "Pull width", "χ²/ndf", "Siblings a bin", "Doubtful", "Failed");
        foreach (var (index, study) in FitStudy.All.Index())
        {
            var (scores, chiSquare, siblings, doubtful, failed) = study.Run(samples, firstSeed: 1 + index * samples);
            foreach (var score in scores)
            {
                var isFirst = score == scores[0];
                object[] ofStudy = isFirst ? [$"{chiSquare:F2}", siblings < 10 ? $"{siblings:F1}" : $"{siblings:F0}", doubtful, failed] : ["", "", "", ""];
                MarkdownTable.Row(
                [
                    isFirst ? study.Name : "", score.Name, score.Truth, $"{score.Mean:F3}", $"{score.Error:F3}",
                    $"{score.PullMean:F2}", $"{score.PullWidth:F2}", .. ofStudy,
                ]);
                var isCentered = study.IsSparse
                    ? Math.Abs(score.PullMean) <= MostSparseBias && siblings < MostSparseSiblings
                    : Math.Abs(score.PullMean) <= MostFitBias + study.Allowance * score.Truth / score.Error;
                if (!(Math.Abs(score.PullWidth - 1) <= PullWidthMargin && isCentered && failed <= MostFailedFits * samples))
                {
                    Failures.Add($"{study.Name}: {score}, and {failed} fits failed.");
                }
            }
        }
    }

    public void PrintSources()
    {
        MarkdownTable.Start("R in fm from pairs and from triplets", "Source", "N", "Pairs", "Triplets", "Ratio", "b", "χ²/ndf of the triplets");
        foreach (var study in SourceStudy.All)
        {
            var rows = study.Run(seed: 1);
            foreach (var (range, pairs, triplets) in rows)
            {
                static string Measured(FitParameter each) => $"{each.Value:F2} ± {each.Error:F2}";
                MarkdownTable.Row(
                    range == rows[0].Range ? $"{study.Radius} fm, mean N {study.MeanMultiplicity}" : "",
                    range.Max < 1000 ? range : $"From {range.Min}",
                    Measured(pairs["radius"]!),
                    Measured(triplets["radius"]!),
                    $"{triplets["radius"]!.Value / pairs["radius"]!.Value:F2}",
                    Measured(triplets["b"]!),
                    $"{triplets.ChiSquare:F0}/{triplets.DegreesOfFreedom}");
            }

            Failures.AddRange(SourceStudy.Faults(rows).Select(fault => $"The source of {study.Radius} fm: {fault}"));
        }
    }

    public void PrintVertexClasses()
    {
        MarkdownTable.Start(
            $"K2 below {VertexStudy.MaxQ} GeV with a moving acceptance, in {samples} samples of {VertexStudy.Events} events",
            "Classes in z", "K2", "K2 over its error", "Spread of that");
        foreach (var classes in VertexClasses)
        {
            var (k, mean, width) = new VertexStudy(classes).Run(samples, firstSeed: 1);
            MarkdownTable.Row(classes is null ? "None" : classes, $"{k:F4}", $"{mean:F2}", $"{width:F2}");
            if (classes is null ? !(mean > LeastVertexSignal) : classes == VertexClasses[^1] && !(Math.Abs(mean) < MostVertexBias))
            {
                Failures.Add($"With {classes ?? 0} classes in z, the false signal is {mean:F2} errors.");
            }
        }
    }

    private static void PrintSpans(List<(ErrorStudy Study, MethodScore Score)> all)
    {
        MarkdownTable.Start(
            "The lowest and highest of those figures",
            "Scheme", "Errors", "Order", "κ ratio", "κ coverage", "K ratio", "K coverage", "No error");
        foreach (var same in all.GroupBy(row => (row.Study.Scheme, row.Score.Method, row.Score.Order), row => row.Score).OrderBy(same => same.Key))
        {
            string Ratios(Func<MethodScore, double> value) => $"{same.Min(value):F2}-{same.Max(value):F2}";
            string Shares(Func<MethodScore, double> value) => $"{100 * same.Min(value):F0}-{100 * same.Max(value):F0}%";

            MarkdownTable.Row(
                Spell(same.Key.Scheme), Spell(same.Key.Method), same.Key.Order, Ratios(s => s.Cumulant.Ratio), Shares(s => s.Cumulant.Coverage),
                Ratios(s => s.Normalized.Ratio), Shares(s => s.Normalized.Coverage), Shares(s => s.Normalized.Missing));
        }
    }

    private static string Spell(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    // No two studies of the simulator share a sample.
    private int TakeSeeds() => (_nextSeed += samples) - samples;
}
