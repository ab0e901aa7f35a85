using System.Text;
using FemtoService.Engine.Events;

namespace FemtoService.Formats.Tests.Support;

/// <summary>All that reading a dataset's files gives.</summary>
internal sealed class ReadResult
{
    public ReadResult(IReadOnlyList<SourceFile> files, ImportOptions? options = null, ImportLimits? limits = null)
    {
        var setup = new ImportSetup(options ?? new(), limits ?? new(), Path.GetTempPath());
        (_, Formats, Warnings, _) = EventImport.Run(files, setup, Store, StartOver, Progress.Add);
    }

    public ReadResult(byte[] bytes, ImportOptions? options = null, ImportLimits? limits = null)
        : this([File(null, bytes)], options, limits)
    {
    }

    public ReadResult(string text, ImportOptions? options = null, ImportLimits? limits = null)
        : this(Encoding.UTF8.GetBytes(text), options, limits)
    {
    }

    public IReadOnlySet<EventFormat> Formats { get; }

    public EventFormat Format => Assert.Single(Formats);

    public List<(int Pdg, Momentum Momentum)[]> Events { get; } = [];

    public List<double> VertexZ => EventColumns.GetValueOrDefault(EventColumn.VertexZ, []);

    public Dictionary<string, List<double>> EventColumns { get; } = [];

    public Dictionary<string, List<double>> TrackColumns { get; } = [];

    public List<string> Warnings { get; }

    public List<double> Progress { get; } = [];

    /// <summary>The events as "[pdg px py pz, …] […]", to twelve digits.</summary>
    public string Listing => string.Join(' ', Events.Select(tracks =>
        $"[{string.Join(", ", tracks.Select(t => $"{t.Pdg} {t.Momentum.Px:G12} {t.Momentum.Py:G12} {t.Momentum.Pz:G12}"))}]"));

    public static SourceFile File(string? name, byte[] bytes) => new(name, bytes.Length, () => new MemoryStream(bytes));

    public static string Refusal(string text, ImportOptions? options = null, ImportLimits? limits = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options, limits);

    public static string Refusal(byte[] bytes, ImportOptions? options = null, ImportLimits? limits = null) =>
        Assert.Throws<EventFileException>(() => new ReadResult(bytes, options, limits)).Message;

    private void Store(EventBatch batch)
    {
        foreach (var name in batch.Names.OfEvents)
        {
            EventColumns.TryAdd(name, []);
            EventColumns[name].AddRange(batch.Column(name));
        }

        foreach (var name in batch.Names.OfTracks)
        {
            TrackColumns.TryAdd(name, []);
            TrackColumns[name].AddRange(batch.TrackColumn(name));
        }

        for (var e = 0; e < batch.Events; e++)
        {
            var tracks = Enumerable.Range(batch.Offsets[e], batch.Offsets[e + 1] - batch.Offsets[e]);
            Events.Add([.. tracks.Select(t => (batch.Pdg[t], batch.MomentumOf(t)))]);
        }
    }

    private void StartOver()
    {
        Events.Clear();
        EventColumns.Clear();
        TrackColumns.Clear();
    }
}
