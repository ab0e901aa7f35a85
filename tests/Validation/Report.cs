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
    private const double MostClassBias = 0.2;
    private const double LeastFalseSignal = 5;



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
                var (observable, method, cumulant, normalized) = score;
                MarkdownTable.Row(
                    Spell(study.Scheme), Spell(study.Model), study.Range, study.Events, observable.Order, Spell(method), cumulant.Bins, $"{cumulant.Ratio:F3}",
                    $"{cumulant.Coverage:0.0%}", $"{normalized.Ratio:F3}", $"{normalized.Coverage:0.0%}", $"{normalized.Missing:0.0%}");
                all.Add((study, score));
                CheckJackknife(study, score);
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

    public void PrintHigherErrors()
    {
        var spec = HigherOrders.Spec(ErrorStudy.Edges);
        MarkdownTable.Start(
            $"The jackknife error of κ and of K over the true scatter, in {samples} samples each",
            ["Tracks", "N", .. spec.Observables.Select(observable => observable.Name)]);
        foreach (var model in new[] { SimulationModel.Uncorrelated, SimulationModel.Clusters })
        {
            foreach (var (multiplicity, isRange) in new[] { (10, false), (16, false), (10, true) })
            {
                var study = new ErrorStudy(model, multiplicity, isRange, MixingScheme.Ring) { Spec = spec };
                PrintJackknife(study, Spell(model), study.Range);
            }
        }
    }

    public void PrintFourBodyToy()
    {
        MarkdownTable.Start(
            $"K with only a four-body correlation, and its true value, in {samples} samples",
            ["Variable", .. FourBodyStudy.Edges.Zip(FourBodyStudy.Edges[1..], (low, high) => $"{low} to {high} GeV")]);
        var all = FourBodyStudy.Run(samples, firstSeed: 1);
        foreach (var bins in all.GroupBy(bin => bin.Observable))
        {
            static string Cell((double Value, double Error) k) => $"{k.Value:F4} ± {k.Error:F4}";
            MarkdownTable.Row([bins.Key.Name, .. bins.Select(bin => Cell(bin.Measured))]);
            if (bins.Key.Order == 4)
            {
                MarkdownTable.Row(["The truth", .. bins.Select(bin => Cell(bin.Truth))]);
            }
        }

        Failures.AddRange(all.Where(bin => !(Math.Abs(bin.Pull) < FourBodyStudy.MostPull)).Select(bin => $"The four-body toy: {bin}."));
    }

    public void PrintFalseSignals(IEnumerable<FactorStudy> studies)
    {
        MarkdownTable.Start(
            $"K below {FactorStudy.MaxQ} GeV without correlations, in {samples} samples of {FactorStudy.Events} events",
            ["Charges", "N", "Observable", .. FactorStudy.Corrections.Select(correction => Spell(correction))]);
        foreach (var study in studies)
        {
            var signals = study.Run(samples, TakeSeeds());
            foreach (var same in signals.GroupBy(signal => signal.Observable.Name))
            {
                var cells = same.Select(signal => $"{signal.Mean:F4} ± {signal.Error:F4}");
                MarkdownTable.Row([study.ConservesCharge ? "conserved" : "independent", study.Multiplicity, same.Key, .. cells]);
            }

            Failures.AddRange(signals.Where(signal => !study.Expects(signal)).Select(signal => $"Unexpected at N = {study.Multiplicity}: {signal}."));
        }
    }

    public void PrintFits(IEnumerable<FitStudy> studies)
    {
        MarkdownTable.Start(
            $"Fitted parameters in {samples} samples each",
            "Model and sample", "Parameter", "Truth", "Mean", "Error", "Pull mean", "Pull width", "χ²/ndf", "Siblings a bin", "Doubtful", "Failed");
        foreach (var (index, study) in studies.Index())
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

    public void PrintClasses(ClassStudy study)
    {
        MarkdownTable.Start(
            $"K2 below {ClassStudy.MaxQ} GeV with {study.Cause}, in {samples} samples of {ClassStudy.Events} events",
            $"Classes in {study.Toy.Column}", "K2", "K2 over its error", "Spread of that");
        foreach (var classes in study.Classes.Cast<int?>().Prepend(null))
        {
            var (k, mean, width) = study.Run(classes, samples, firstSeed: 1);
            MarkdownTable.Row(classes is null ? "None" : classes, $"{k:F4}", $"{mean:F2}", $"{width:F2}");
            if (classes is null ? !(mean > LeastFalseSignal) : classes == study.Classes[^1] && !(Math.Abs(mean) < MostClassBias))
            {
                Failures.Add($"With {classes ?? 0} classes in {study.Toy.Column}, the false signal is {mean:F2} errors.");
            }
        }
    }

    public void PrintThinnedSpectra()
    {
        MarkdownTable.Start(
            $"The pT spectrum of a thinned sample over the true one, in {samples} samples of {WeightStudy.Events} events",
            ["Weights", .. WeightStudy.PtEdges.Skip(1).Select(edge => $"To {edge} GeV"), "Error over scatter"]);
        foreach (var (weighting, isCorrected) in new[] { (Weighting.Tracks, false), (Weighting.Tracks, true), (Weighting.Both, true) })
        {
            var (ratios, errors) = WeightStudy.Spectrum(weighting, isCorrected, samples, TakeSeeds());
            MarkdownTable.Row([isCorrected ? weighting.Name : "None", .. ratios.Cast<object>(), $"{errors.Ratio:F3}"]);
            if (ratios.Any(ratio => ratio.AgreesWith(1) != isCorrected) || !IsHonest(errors.Ratio))
            {
                Failures.Add($"The spectrum with the weights '{weighting.Name}', {(isCorrected ? "" : "un")}corrected, is not as it must be.");
            }
        }
    }

    public void PrintWeightedFalseSignals()
    {
        MarkdownTable.Start(
            $"Weighted K below {WeightStudy.MaxQ} GeV without correlations, in {samples} samples of {WeightStudy.Events} events",
            ["Weights", .. WeightStudy.EveryOrder().Observables.Select(observable => observable.Name)]);
        foreach (var weighting in Weighting.All)
        {
            var signals = WeightStudy.FalseSignals(weighting, samples, TakeSeeds());
            MarkdownTable.Row([weighting.Name, .. signals.Cast<object>()]);
            Failures.AddRange(signals.Where(k => !k.AgreesWith(0)).Select(k => $"With the weights '{weighting.Name}', K is {k}."));
        }
    }

    public void PrintWeightedErrors()
    {
        var spec = WeightStudy.EveryOrder(ErrorStudy.Edges);
        MarkdownTable.Start(
            $"With weights, the jackknife error of κ and of K over the true scatter, in {samples} samples each",
            ["Weights", "Tracks", "N", .. spec.Observables.Select(observable => observable.Name)]);
        foreach (var study in
            from weighting in Weighting.All
            from model in new[] { SimulationModel.Uncorrelated, SimulationModel.Clusters }
            from isRange in Cases.NoAndYes
            select new ErrorStudy(model, 12, isRange, MixingScheme.Ring) { Spec = spec, Weighting = weighting, Events = WeightStudy.Events })
        {
            PrintJackknife(study, study.Weighting!.Name, Spell(study.Model), study.Range);
        }
    }

    public void PrintCancelingWeights()
    {
        MarkdownTable.Start($"With negative weights, the error of K over the true scatter, in {samples} samples", "Order", "All N", "The N without a warning");
        foreach (var (index, (all, sound)) in WeightStudy.Canceling(samples, TakeSeeds()).Index())
        {
            MarkdownTable.Row(2 + index, $"{all.Ratio:F3}", $"{sound.Ratio:F3}");
            if (!IsHonest(sound.Ratio))
            {
                Failures.Add($"With negative weights and no warning, the jackknife of order {2 + index} is {sound.Ratio:F3} of the scatter.");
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

    private static bool IsHonest(double ratio) => ratio is >= LowestRatio and <= HighestRatio;

    private static string Spell(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private void PrintJackknife(ErrorStudy study, params object[] labels)
    {
        var scores = study.Run(samples, TakeSeeds());
        MarkdownTable.Row([.. labels, .. scores.Select(score => $"{score.Cumulant.Ratio:F3}, {score.Normalized.Ratio:F3}")]);
        scores.ForEach(score => CheckJackknife(study, score));
    }

    private void CheckJackknife(ErrorStudy study, MethodScore score)
    {
        double[] ratios = [score.Cumulant.Ratio, score.Normalized.Ratio];
        if (score.Method == ErrorMethod.Jackknife && ratios.Any(ratio => !IsHonest(ratio)))
        {
            Failures.Add($"The jackknife is outside {LowestRatio}-{HighestRatio} for {score.Observable.Name} of {Spell(study.Model)} at N = {study.Range}.");
        }
    }

    // No two studies of the simulator share a sample.
    private int TakeSeeds() => (_nextSeed += samples) - samples;
}
