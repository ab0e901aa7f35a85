using System.Runtime.InteropServices;
using FemtoService.Benchmarks;

OrderedDictionary<string, Func<Workshop, Task>> parts = new()
{
    ["counting"] = CountingBenchmark.RunAsync,
    ["options"] = OptionsBenchmark.RunAsync,
    ["higher"] = HigherOrderBenchmark.RunAsync,
    ["weights"] = WeightBenchmark.RunAsync,
    ["waves"] = WaveBenchmark.RunAsync,
    ["import"] = ImportBenchmark.RunAsync,
    ["rntuple"] = NTupleBenchmark.RunAsync,
    ["million"] = MillionBenchmark.RunAsync,
    ["release"] = ReleaseBenchmark.RunAsync,
    ["latency"] = LatencyBenchmark.RunAsync,
    ["scale"] = ScaleBenchmark.RunAsync,
    ["huge"] = HugeEventBenchmark.RunAsync,
    ["axes"] = ThreeAxesBenchmark.RunAsync,
    ["fits"] = FitBenchmark.RunAsync,
    ["load"] = LoadBenchmark.RunAsync,
    ["recovery"] = RecoveryBenchmark.RunAsync,
    ["estimates"] = EstimateBenchmark.RunAsync,
};
if (!OperatingSystem.IsLinux() || !args.All(parts.ContainsKey))
{
    await Console.Error.WriteLineAsync($"Needs Linux, g++ and python3. Name any of {string.Join(", ", parts.Keys)}, or none for all.");
    return 2;
}

var processor = File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim();
Console.WriteLine($"{processor ?? $"{RuntimeInformation.ProcessArchitecture}"}, {Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}");
var workshop = new Workshop();
foreach (var name in args is [] ? [.. parts.Keys] : args)
{
    await parts[name](workshop);
}

return 0;
