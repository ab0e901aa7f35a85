using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using static FemtoService.Validation.Tables.ErrorTables;
using static FemtoService.Validation.Tables.Report;

namespace FemtoService.Validation.Tables;

/// <summary>Spectra, cumulants and errors of weighted samples.</summary>
internal static class WeightTables
{
    public static void PrintThinnedSpectra(this Report report)
    {
        MarkdownTable.Start(
            $"The pT spectrum of a thinned sample over the true one, in {report.Samples} samples of {WeightStudy.Events} events",
            ["Weights", .. WeightStudy.PtEdges.Skip(1).Select(edge => $"To {edge} GeV"), "Error over scatter"]);
        foreach (var (weighting, isCorrected) in new[] { (Weighting.Tracks, false), (Weighting.Tracks, true), (Weighting.Both, true) })
        {
            var (ratios, errors) = WeightStudy.Spectrum(weighting, isCorrected, report.Samples, report.TakeSeeds());
            MarkdownTable.Row([isCorrected ? weighting.Name : "None", .. ratios.Cast<object>(), $"{errors.Ratio:F3}"]);
            if (ratios.Any(ratio => ratio.AgreesWith(1) != isCorrected) || !IsHonest(errors.Ratio))
            {
                report.Failures.Add($"The spectrum with the weights '{weighting.Name}', {(isCorrected ? "" : "un")}corrected, is not as it must be.");
            }
        }
    }

    public static void PrintWeightedFalseSignals(this Report report)
    {
        MarkdownTable.Start(
            $"Weighted K below {WeightStudy.MaxQ} GeV without correlations, in {report.Samples} samples of {WeightStudy.Events} events",
            ["Weights", .. WeightStudy.EveryOrder().Observables.Select(observable => observable.Name)]);
        foreach (var weighting in Weighting.All)
        {
            var signals = WeightStudy.FalseSignals(weighting, report.Samples, report.TakeSeeds());
            MarkdownTable.Row([weighting.Name, .. signals.Cast<object>()]);
            report.Failures.AddRange(signals.Where(k => !k.AgreesWith(0)).Select(k => $"With the weights '{weighting.Name}', K is {k}."));
        }
    }

    public static void PrintWeightedErrors(this Report report)
    {
        var spec = WeightStudy.EveryOrder(ErrorStudy.Edges);
        MarkdownTable.Start(
            $"With weights, the jackknife error of κ and of K over the true scatter, in {report.Samples} samples each",
            ["Weights", "Tracks", "N", .. spec.Observables.Select(observable => observable.Name)]);
        foreach (var study in
            from weighting in Weighting.All
            from model in new[] { SimulationModel.Uncorrelated, SimulationModel.Clusters }
            from isRange in Cases.NoAndYes
            select new ErrorStudy(model, 12, isRange, MixingScheme.Ring) { Spec = spec, Weighting = weighting, Events = WeightStudy.Events })
        {
            report.PrintJackknife(study, study.Weighting!.Name, Spell(study.Model), study.Range);
        }
    }

    public static void PrintCancelingWeights(this Report report)
    {
        MarkdownTable.Start(
            $"With negative weights, the error of K over the true scatter, in {report.Samples} samples", "Order", "All N", "The N without a warning");
        foreach (var (index, (all, sound)) in WeightStudy.Canceling(report.Samples, report.TakeSeeds()).Index())
        {
            MarkdownTable.Row(2 + index, $"{all.Ratio:F3}", $"{sound.Ratio:F3}");
            if (!IsHonest(sound.Ratio))
            {
                report.Failures.Add($"With negative weights and no warning, the jackknife of order {2 + index} is {sound.Ratio:F3} of the scatter.");
            }
        }
    }
}
