using System.Text.Json.Nodes;

[assembly: AssemblyFixture(typeof(SharedService))]

namespace FemtoService.Tests.Support;

/// <summary>One service for the tests that need none of their own, with the golden events uploaded and analyzed.</summary>
public sealed class SharedService : IAsyncLifetime
{
    private readonly ServiceProcess _process;
    private readonly Lazy<Task<string[]>> _lengthyResults;
    private readonly Lazy<Task<string>> _peaks;
    private readonly Lazy<Task<string>> _withColumns;

    public SharedService()
    {
        _process = new ServiceProcess(Data.Path, "--Femto:Workers=2");
        _lengthyResults = new(async () =>
            await Api.ResultsAsync((await Api.AnalyzeAsync((await Api.ImportAsync(Samples.Lengthy)).Id(), Samples.LengthySpec)).Id()));
        _withColumns = new(async () => (await Api.ImportAsync(Samples.Weighted, "?trackColumns=dca,w&eventColumns=centrality,xsec")).Id());
        _peaks = new(async () => $"analyses/{(await PeakEvents.AnalyzeAsync(Api)).Id()}");
    }

    /// <summary>What an undisturbed run on SQLite gives for the sample of the fault tests.</summary>
    public Task<string[]> LengthyResults => _lengthyResults.Value;

    /// <summary>The start of the routes of the analysis of <see cref="PeakEvents"/>.</summary>
    public Task<string> Peaks => _peaks.Value;

    /// <summary>The dataset of <see cref="Samples.Weighted"/>, with its columns.</summary>
    public Task<string> WithColumns => _withColumns.Value;

    public TemporaryFolder Data { get; } = new();

    public Api Api { get; private set; } = null!;

    public string GoldenDataset { get; private set; } = "";

    /// <summary>The golden events with default settings. N = 0 and 1 are left out; 12-13 and 14-23 are pools.</summary>
    public JsonNode DefaultAnalysis { get; private set; } = null!;

    public static string GoldenPath(string name) => Path.Combine(AppContext.BaseDirectory, "Golden", name);

    public async ValueTask InitializeAsync()
    {
        Api = await _process.ReadyAsync();
        GoldenDataset = (await Api.ImportAsync(Samples.Golden)).Id();
        DefaultAnalysis = await Api.AnalyzeAsync(GoldenDataset);
    }

    /// <summary>Analyzes the golden events, and returns the start of the routes of the results.</summary>
    public async Task<string> AnalyzeAsync(string spec) => $"analyses/{(await Api.AnalyzeAsync(GoldenDataset, spec)).Id()}";

    public ValueTask DisposeAsync()
    {
        _process.Dispose();
        Data.Dispose();
        return ValueTask.CompletedTask;
    }
}
