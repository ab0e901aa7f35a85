using FemtoService.Validation;

var samples = 1000;
if (args is not [] && !(args is [var text] && int.TryParse(text, out samples) && samples >= 2))
{
    await Console.Error.WriteLineAsync("Give the number of samples in each ensemble, or nothing for 1000.");
    return 2;
}

var report = new Report(samples);
report.PrintFalseSignals();
report.PrintErrors();
report.PrintDepths();
Console.WriteLine($"\n{(report.Failures.Count == 0 ? "All checks hold." : string.Join('\n', report.Failures))}");
return report.Failures.Count == 0 ? 0 : 1;
