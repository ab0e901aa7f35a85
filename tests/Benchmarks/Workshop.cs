using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>Builds the service and the baseline, and keeps the generated event files between runs.</summary>
internal sealed class Workshop
{
    public const string KeepingColumns = "?trackColumns=dca,hits,w&eventColumns=centrality,xsec";

    private const string Sources = "tests/Benchmarks/Baseline";

    public Workshop()
    {
        Run("dotnet", "publish", "src/FemtoService", "-c", "Release", "-o", Path.GetDirectoryName(Service)!);
        Run("g++", "-O3", "-march=native", "-std=c++17", $"{Sources}/baseline.cpp", "-o", In("baseline"));
    }

    public string Folder { get; } = Directory.CreateDirectory("tests/Benchmarks/bin/work").FullName;

    public string Service => In("service/FemtoService.dll");

    /// <summary>The service as an earlier commit has it. Its sources stay outside this checkout, whose build settings would apply to them.</summary>
    public string Release(string commit)
    {
        var program = In($"release-{commit}/FemtoService.dll");
        if (!File.Exists(program))
        {
            var sources = Directory.CreateTempSubdirectory("femto-release-");
            Run("git", "clone", "--quiet", "--no-checkout", ".", sources.FullName);
            Run("git", "-C", sources.FullName, "checkout", "--quiet", commit);
            Run("dotnet", "publish", Path.Combine(sources.FullName, "src/FemtoService"), "-c", "Release", "-o", Path.GetDirectoryName(program)!);
            sources.Delete(recursive: true);
        }

        return program;
    }

    /// <summary>A CSV file from workload.py.</summary>
    public string Events(string kind, int events) => Kept($"{kind}-{events}.csv", path =>
    {
        using var file = File.Create(path);
        Run("python3", file, $"{Sources}/workload.py", kind, $"{events}");
    });

    /// <summary>The same file with the five columns of <see cref="KeepingColumns"/>. The events' weights spread over a factor of 10.</summary>
    public string WithColumns(string kind, int events) => Kept($"{kind}-{events}-columns.csv", path =>
    {
        var (random, lines) = (new Random(1), File.ReadLines(Events(kind, events)));
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine($"{lines.First()},dca,hits,w,centrality,xsec");
        var (number, ofEvent) = ("", "");
        foreach (var line in lines.Skip(1))
        {
            if (line.Split(',', 2)[0] is var own && own != number)
            {
                (number, ofEvent) = (own, $"{100 * random.NextDouble():F2},{Math.Pow(10, random.NextDouble()):F4}");
            }

            file.WriteLine($"{line},{random.NextDouble() - 0.5:F4},{random.Next(60, 160)},{0.5 + random.NextDouble():F4},{ofEvent}");
        }
    });

    /// <summary>The same file with emission points from a Gaussian source of 5 fm, with a lifetime of 3 fm/c.</summary>
    public string WithPoints(string kind, int events) => Kept($"{kind}-{events}-points.csv", path =>
    {
        var (random, lines) = (new Random(1), File.ReadLines(Events(kind, events)));
        double Normal(double width) => width * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        var rows = lines.Skip(1).Select(line => $"{line},{Normal(5):F4},{Normal(5):F4},{Normal(5):F4},{Normal(3):F4}");
        File.WriteAllLines(path, rows.Prepend($"{lines.First()},emissionX,emissionY,emissionZ,emissionT"));
    });

    /// <summary>The same tracks as a generator writes them: in 17 digits, and with beam particles and a vertex.</summary>
    public string AsHepMC3(string kind, int events) => Kept($"{kind}-{events}.hepmc3", path =>
    {
        const double Mass = 0.13957039;
        using var file = new StreamWriter(path) { NewLine = "\n" };
        void Particle(int id, int parent, int pdg, double[] p, int status) => file.WriteLine(
            $"P {id} {parent} {pdg} "
            + string.Join(' ', p.Append(Math.Sqrt(p.Sum(x => x * x) + Mass * Mass)).Append(Mass).Select(x => $"{x:0.0000000000000000e+00}"))
            + $" {status}");

        file.WriteLine("HepMC::Version 3.02.06\nHepMC::Asciiv3-START_EVENT_LISTING");
        foreach (var tracks in File.ReadLines(Events(kind, events)).Skip(1).Select(line => line.Split(',')).GroupBy(row => row[0]))
        {
            file.WriteLine($"E {tracks.Key} 1 {tracks.Count() + 2}\nU GEV MM");
            Particle(1, 0, 2212, [0, 0, 315], 4);
            Particle(2, 0, -2212, [0, 0, -315], 4);
            file.WriteLine("V -1 0 [1,2]");
            foreach (var (index, row) in tracks.Index())
            {
                // The factor fills all the digits, which the CSV file's five decimals would not.
                var momentum = Array.ConvertAll(row[1..4], text => double.Parse(text, CultureInfo.InvariantCulture) * (1 + 1e-7 * Math.PI));
                Particle(index + 3, -1, row[4] == "1" ? 211 : -211, momentum, 1);
            }
        }

        file.WriteLine("HepMC::Asciiv3-END_EVENT_LISTING");
    });

    /// <summary>The same tracks as vectors in a ROOT file, written by ROOT itself.</summary>
    public string AsRoot(string kind, int events, bool isNTuple) => Kept($"{kind}-{events}-{(isNTuple ? "ntuple" : "tree")}.root", path =>
        Run("root", "-l", "-b", "-q", $"{Sources}/as_root.C(\"{Events(kind, events)}\", \"{path}\", {(isNTuple ? 1 : 0)})"));

    public JsonNode RunBaseline(string events, string order, int bins, double max) =>
        JsonNode.Parse(Run(In("baseline"), events, order, $"{bins}", $"{max}"))!;

    private static string Run(string program, params string[] arguments)
    {
        using var output = new MemoryStream();
        Run(program, output, arguments);
        return System.Text.Encoding.UTF8.GetString(output.ToArray());
    }

    private static void Run(string program, Stream output, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };

        // Build servers would stay behind, and compete for the cores.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        using var process = Process.Start(start)!;
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed. Run it to see why.");
        }
    }

    private string In(string name) => Path.Combine(Folder, name);

    private string Kept(string name, Action<string> write)
    {
        if (!File.Exists(In(name)))
        {
            write(In(name + ".partial"));
            File.Move(In(name + ".partial"), In(name));
        }

        return In(name);
    }
}
