using FemtoService.Validation;
using FemtoService.Validation.Tables;

OrderedDictionary<string, Action<Report>> parts = new()
{
    ["factors"] = report => report.PrintFalseSignals(FactorStudy.All),
    ["errors"] = report => report.PrintErrors(),
    ["depths"] = report => report.PrintDepths(),
    ["fits"] = report => report.PrintFits(FitStudy.All),
    ["weighted-fits"] = report => report.PrintFits(FitStudy.Weighted),
    ["waves"] = report => report.PrintFits(FitStudy.OfWaves),
    ["coulomb"] = report => report.PrintFits(PublishedFits.WithCoulomb),
    ["backgrounds"] = report => report.PrintFits(PublishedFits.WithBackgrounds),
    ["sources"] = report => report.PrintSources(),
    ["vertex"] = report => report.PrintClasses(ClassStudy.Vertex),
    ["flow"] = report => report.PrintClasses(ClassStudy.EventPlane),
    ["higher"] = report =>
    {
        report.PrintFalseSignals([new(10, ConservesCharge: true) { Spec = HigherOrders.Spec(0, FactorStudy.MaxQ) }]);
        report.PrintHigherErrors();
        report.PrintFourBodyToy();
    },
    ["weights"] = report =>
    {
        report.PrintThinnedSpectra();
        report.PrintWeightedFalseSignals();
        report.PrintWeightedErrors();
        report.PrintCancelingWeights();
    },
};
var (samples, named) = args is [var first, .. var rest] && int.TryParse(first, out var given) ? (given, rest) : (1000, args);
if (samples < 2 || !named.All(parts.ContainsKey))
{
    await Console.Error.WriteLineAsync(
        $"Give the samples in each ensemble, or nothing for 1000; then any of {string.Join(", ", parts.Keys)}, or none for all.");
    return 2;
}

var report = new Report(samples);
foreach (var name in named is [] ? [.. parts.Keys] : named)
{
    parts[name](report);
}

Console.WriteLine($"\n{(report.Failures.Count == 0 ? "All checks hold." : string.Join('\n', report.Failures))}");
return report.Failures.Count == 0 ? 0 : 1;
