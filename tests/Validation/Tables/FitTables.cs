using FemtoService.Engine.Fitting;

namespace FemtoService.Validation.Tables;

/// <summary>Fitted parameters against the truth.</summary>
internal static class FitTables
{
    private const double PullWidthMargin = 0.15;
    private const double MostFailedFits = 0.01;
    private const double MostSparseSiblings = 2;

    // In errors of one sample.
    private const double LeastSeenBias = 2;
    private const double MostSparseBias = 0.25;

    public static void PrintFits(this Report report, IEnumerable<FitStudy> studies)
    {
        MarkdownTable.Start(
            $"Fitted parameters in {report.Samples} samples each",
            "Model and sample", "Parameter", "Truth", "Mean", "Error", "Pull mean", "Pull width", "χ²/ndf", "Siblings a bin", "Doubtful", "Failed");
        foreach (var (index, study) in studies.Index())
        {
            var (scores, chiSquare, siblings, doubtful, failed) = study.Run(report.Samples, firstSeed: 1 + index * report.Samples);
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
                    : Math.Abs(score.PullMean) <= study.MostPullMean + study.Allowance * score.Truth / score.Error;
                var isRight = Math.Abs(score.PullWidth - 1) <= PullWidthMargin && isCentered && failed <= MostFailedFits * report.Samples;
                if (study.IsBiased ? scores.TrueForAll(each => Math.Abs(each.PullMean) < LeastSeenBias) : !isRight)
                {
                    report.Failures.Add($"{study.Name}: {score}, and {failed} fits failed.");
                }
            }
        }
    }

    public static void PrintSources(this Report report)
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

            report.Failures.AddRange(SourceStudy.Faults(rows).Select(fault => $"The source of {study.Radius} fm: {fault}"));
        }
    }
}
