using static FemtoService.Validation.Tables.Report;

namespace FemtoService.Validation.Tables;

/// <summary>K where its true value is known.</summary>
internal static class SignalTables
{
    // In errors of one sample.
    private const double MostClassBias = 0.2;
    private const double LeastFalseSignal = 5;

    public static void PrintFourBodyToy(this Report report)
    {
        MarkdownTable.Start(
            $"K with only a four-body correlation, and its true value, in {report.Samples} samples",
            ["Variable", .. FourBodyStudy.Edges.Zip(FourBodyStudy.Edges[1..], (low, high) => $"{low} to {high} GeV")]);
        var all = FourBodyStudy.Run(report.Samples, firstSeed: 1);
        foreach (var bins in all.GroupBy(bin => bin.Observable))
        {
            MarkdownTable.Row([bins.Key.Name, .. bins.Select(bin => $"{bin.Measured}")]);
            if (bins.Key.Order == 4)
            {
                MarkdownTable.Row(["The truth", .. bins.Select(bin => $"{bin.Truth}")]);
            }
        }

        report.Failures.AddRange(all.Where(bin => !(Math.Abs(bin.Pull) < FourBodyStudy.MostPull)).Select(bin => $"The four-body toy: {bin}."));
    }

    public static void PrintFalseSignals(this Report report, IEnumerable<FactorStudy> studies)
    {
        MarkdownTable.Start(
            $"K below {FactorStudy.MaxQ} GeV without correlations, in {report.Samples} samples of {FactorStudy.Events} events",
            ["Charges", "N", "Observable", .. FactorStudy.Corrections.Select(correction => Spell(correction))]);
        foreach (var study in studies)
        {
            var signals = study.Run(report.Samples, report.TakeSeeds());
            foreach (var same in signals.GroupBy(signal => signal.Observable.Name))
            {
                var cells = same.Select(signal => $"{signal.Mean:F4} ± {signal.Error:F4}");
                MarkdownTable.Row([study.ConservesCharge ? "conserved" : "independent", study.Multiplicity, same.Key, .. cells]);
            }

            report.Failures.AddRange(signals.Where(signal => !study.Expects(signal)).Select(signal => $"Unexpected at N = {study.Multiplicity}: {signal}."));
        }
    }

    public static void PrintClasses(this Report report, ClassStudy study)
    {
        MarkdownTable.Start(
            $"K2 below {ClassStudy.MaxQ} GeV with {study.Cause}, in {report.Samples} samples of {ClassStudy.Events} events",
            $"Classes in {study.Toy.Column}", "K2", "K2 over its error", "Spread of that");
        foreach (var classes in study.Classes.Cast<int?>().Prepend(null))
        {
            var (k, mean, width) = study.Run(classes, report.Samples, firstSeed: 1);
            MarkdownTable.Row(classes is null ? "None" : classes, $"{k:F4}", $"{mean:F2}", $"{width:F2}");
            if (classes is null ? !(mean > LeastFalseSignal) : classes == study.Classes[^1] && !(Math.Abs(mean) < MostClassBias))
            {
                report.Failures.Add($"With {classes ?? 0} classes in {study.Toy.Column}, the false signal is {mean:F2} errors.");
            }
        }
    }
}
