using System.Text;
using FemtoService.Engine.Events;

namespace FemtoService.Formats.Tests;

/// <summary>All that reading a file gives.</summary>
internal sealed class ReadResult
{
    public ReadResult(byte[] bytes, ImportOptions? options = null)
    {
        var file = new EventFile(new MemoryStream(bytes), options ?? new ImportOptions());
        Format = file.Format;
        foreach (var batch in file.Read(Warnings.Add))
        {
            for (var e = 0; e < batch.Events; e++)
            {
                var tracks = Enumerable.Range(batch.Offsets[e], batch.Offsets[e + 1] - batch.Offsets[e]);
                Events.Add([.. tracks.Select(t => (batch.Pdg[t], new Momentum(batch.Px[t], batch.Py[t], batch.Pz[t])))]);
            }
        }
    }

    public ReadResult(string text, ImportOptions? options = null)
        : this(Encoding.UTF8.GetBytes(text), options)
    {
    }

    public EventFormat Format { get; }

    public List<(int Pdg, Momentum Momentum)[]> Events { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The events as "[pdg px py pz, …] […]", to twelve digits.</summary>
    public string Listing => string.Join(' ', Events.Select(tracks =>
        $"[{string.Join(", ", tracks.Select(t => $"{t.Pdg} {t.Momentum.Px:G12} {t.Momentum.Py:G12} {t.Momentum.Pz:G12}"))}]"));

    public static string Refusal(string text, ImportOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, ImportOptions? options = null) =>
        Assert.Throws<EventFileException>(() => new ReadResult(bytes, options)).Message;
}
