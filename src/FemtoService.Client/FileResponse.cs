using System.Net.Http.Headers;

namespace FemtoService.Client;

/// <summary>A file from the service.</summary>
public partial class FileResponse
{
    /// <summary>The name that the service suggests for it, without any folder.</summary>
    public string FileName => Headers.TryGetValue("Content-Disposition", out var values)
        && ContentDispositionHeaderValue.TryParse(values.First(), out var header)
        && Path.GetFileName(header.FileName?.Trim('"')) is [not '.', ..] name
            ? name
            : "download";

    /// <summary>Writes it to a path, replacing what is there only once all of it has arrived.</summary>
    public async Task SaveAsync(string path, CancellationToken cancellationToken = default)
    {
        using var whole = new MemoryStream();
        await Stream.CopyToAsync(whole, cancellationToken).ConfigureAwait(false);
        await File.WriteAllBytesAsync(path, whole.ToArray(), CancellationToken.None).ConfigureAwait(false);
    }
}
