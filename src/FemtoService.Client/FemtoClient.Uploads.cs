namespace FemtoService.Client;

public partial class FemtoClient
{
    /// <summary>Streams a file to the service, holding one buffer in memory. The import then begins.</summary>
    /// <param name="path">The file, in any format that the service reads.</param>
    /// <param name="options">How to read it, where its content does not say.</param>
    /// <param name="name">The dataset's label. By default the file's name.</param>
    /// <param name="progress">Called with the number of bytes sent so far.</param>
    /// <param name="cancellationToken">Breaks the upload off, which leaves nothing on the service.</param>
    public Task<Dataset> UploadFileAsync(
        string path,
        ImportOptions? options = null,
        string? name = null,
        Action<long>? progress = null,
        CancellationToken cancellationToken = default) =>
        UploadFilesAsync([path], options, name, progress, cancellationToken);

    /// <summary>Streams files to the service as one dataset, one after the other. The import then begins.</summary>
    /// <param name="paths">The files, in the order of their events.</param>
    /// <param name="options">How to read them, where their content does not say.</param>
    /// <param name="name">The dataset's label. By default the first file's name.</param>
    /// <param name="progress">Called with the number of bytes sent so far.</param>
    /// <param name="cancellationToken">Breaks the upload off, which leaves nothing on the service.</param>
    public async Task<Dataset> UploadFilesAsync(
        IReadOnlyList<string> paths,
        ImportOptions? options = null,
        string? name = null,
        Action<long>? progress = null,
        CancellationToken cancellationToken = default)
    {
        // The service's messages name a file, and many a sample's files differ only by their folders.
        var namesDiffer = paths.DistinctBy(Path.GetFileName).Count() == paths.Count;
        var sent = 0L;
        List<FileParameter> files = [];
        try
        {
            foreach (var path in paths)
            {
                var shown = namesDiffer ? Path.GetFileName(path) : path.Replace(Path.DirectorySeparatorChar, '/');
                files.Add(new(new OutgoingFile(path, bytes => progress?.Invoke(sent += bytes)), FitForHeader(shown)));
            }

            return await UploadWithOptionsAsync([.. files], options ?? new(), name, cancellationToken)
                .ConfigureAwait(false);
        }
        finally
        {
            files.ForEach(file => file.Data.Dispose());
        }
    }

    // Not every file name fits between a header's quotes.
    private static string FitForHeader(string name) =>
        string.Concat(name.Select(c => c is '"' or '\\' or < ' ' ? '_' : c));
}
