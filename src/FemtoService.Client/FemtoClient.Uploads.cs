namespace FemtoService.Client;

public partial class FemtoClient
{
    /// <summary>Streams a file to the service, holding one buffer in memory. The import then begins.</summary>
    /// <param name="path">The file, in any format that the service reads.</param>
    /// <param name="options">How to read it, where its content does not say.</param>
    /// <param name="name">The dataset's label. By default the file's name.</param>
    /// <param name="progress">Called with the number of bytes sent so far.</param>
    /// <param name="cancellationToken">Breaks the upload off, which leaves nothing on the service.</param>
    public async Task<Dataset> UploadFileAsync(
        string path,
        ImportOptions? options = null,
        string? name = null,
        Action<long>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using var file = new ReportingFile(path, progress);

        // Not every file name fits between a header's quotes.
        var fileName = string.Concat(Path.GetFileName(path).Select(c => c is '"' or '\\' or < ' ' ? '_' : c));
        return await UploadWithOptionsAsync(new(file, fileName), options ?? new(), name, cancellationToken)
            .ConfigureAwait(false);
    }

    private sealed class ReportingFile(string path, Action<long>? progress)
        : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0)
    {
        private long _sent;

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken token = default)
        {
            var read = await base.ReadAsync(buffer, token).ConfigureAwait(false);
            progress?.Invoke(_sent += read);
            return read;
        }
    }
}
