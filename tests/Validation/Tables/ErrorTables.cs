using FemtoService.Engine.Errors;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using static FemtoService.Validation.Tables.Report;

namespace FemtoService.Validation.Tables;

/// <summary>Quoted errors against the true scatter.</summary>
internal static class ErrorTables
{
    private const double LowestRatio = 0.93;
    private const double HighestRatio = 1.07;

    public static bool IsHonest(double ratio) => ratio is >= LowestRatio and <= HighestRatio;

    public static void PrintErrors(this Report report)
    {
        MarkdownTable.Start(
            $"Quoted error over true scatter, and 1σ coverage, in {report.Samples} samples each",
            "Scheme", "Tracks", "N", "Events", "Order", "Errors", "Bins", "κ ratio", "κ coverage", "K ratio", "K coverage", "No error");
        List<(ErrorStudy Study, MethodScore Score)> all = [];
        foreach (var study in ErrorStudy.All)
        {
            foreach (var score in study.Run(report.Samples, report.TakeSeeds()))
            {
                var (observable, method, cumulant, normalized) = score;
                MarkdownTable.Row(
                    Spell(study.Scheme), Spell(study.Model), study.Range, study.Events, observable.Order, Spell(method), cumulant.Bins, $"{cumulant.Ratio:F3}",
                    $"{cumulant.Coverage:0.0%}", $"{normalized.Ratio:F3}", $"{normalized.Coverage:0.0%}", $"{normalized.Missing:0.0%}");
                all.Add((study, score));
                report.CheckJackknife(study, score);
            }
        }

        PrintSpans(all);
    }

    /// <summary>The paper's errors neglect the noise of finite mixing, so they must become right as the depth grows.</summary>
    public static void PrintDepths(this Report report)
    {
        MarkdownTable.Start(
            $"Product-counter error of K over true scatter with a buffer, clusters at N = 5, in {report.Samples} samples each",
            "Depth", "Events", "Order 2", "Order 3");
        foreach (var depth in Cases.Depths)
        {
            var study = new ErrorStudy(SimulationModel.Clusters, 5, IsRange: false, MixingScheme.Buffer) { Depth = depth, Events = 200 * depth };
            var scores = study.Run(report.Samples, report.TakeSeeds()).Where(score => score.Method == ErrorMethod.ProductCounters);
            MarkdownTable.Row([depth, study.Events, .. scores.Select(score => $"{score.Normalized.Ratio:F2}")]);
        }
    }

    public static void PrintHigherErrors(this Report report)
    {
        var spec = HigherOrders.Spec(ErrorStudy.Edges);
        MarkdownTable.Start(
            $"The jackknife error of κ and of K over the true scatter, in {report.Samples} samples each",
            ["Tracks", "N", .. spec.Observables.Select(observable => observable.Name)]);
        foreach (var model in new[] { SimulationModel.Uncorrelated, SimulationModel.Clusters })
        {
            foreach (var (multiplicity, isRange) in new[] { (10, false), (16, false), (10, true) })
            {
                var study = new ErrorStudy(model, multiplicity, isRange, MixingScheme.Ring) { Spec = spec };
                report.PrintJackknife(study, Spell(model), study.Range);
            }
        }
    }

    public static void PrintJackknife(this Report report, ErrorStudy study, params object[] labels)
    {
        var scores = study.Run(report.Samples, report.TakeSeeds());
        MarkdownTable.Row([.. labels, .. scores.Select(score => $"{score.Cumulant.Ratio:F3}, {score.Normalized.Ratio:F3}")]);
        scores.ForEach(score => report.CheckJackknife(study, score));
    }

    private static void CheckJackknife(this Report report, ErrorStudy study, MethodScore score)
    {
        double[] ratios = [score.Cumulant.Ratio, score.Normalized.Ratio];
        if (score.Method == ErrorMethod.Jackknife && ratios.Any(ratio => !IsHonest(ratio)))
        {
            report.Failures.Add(
                $"The jackknife is outside {LowestRatio}-{HighestRatio} for {score.Observable.Name} of {Spell(study.Model)} at N = {study.Range}.");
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
}
