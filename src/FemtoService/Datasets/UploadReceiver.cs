using System.Security.Cryptography;
using FemtoService.Engine.Specs;
using FemtoService.Formats;
using FemtoService.Hosting;
using FemtoService.Http;
using FemtoService.Settings;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace FemtoService.Datasets;

/// <summary>Streams a request's files to disk, holding one buffer in memory.</summary>
internal sealed class UploadReceiver(FemtoSettings settings, DataDirectory directory, DiskReserve reserve)
{
    private const int BufferSize = 1 << 16;

    private long MaxBytes => settings.Limits.MaxUploadBytes;

    public async Task<IReadOnlyList<UploadedFile>> ReceiveAsync(HttpContext http, string folder)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxBytes;

        // Kestrel would give up after five slow seconds. A generator that feeds a pipe can take minutes to start.
        http.Features.Get<IHttpMinRequestBodyDataRateFeature>()?.MinDataRate = null;
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted);
        var request = http.Request;
        if (request.ContentLength <= MaxBytes && request.ContentLength > directory.FreeBytes)
        {
            throw ProblemException.NoSpace();
        }

        var files = MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            && type.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase)
                ? await SavePartsAsync(request.Body, HeaderUtilities.RemoveQuotes(type.Boundary).Value, folder, silence)
                : [await SaveAsync(request.Body, null, DataDirectory.Original(folder, 0), silence)];

        return files.Sum(file => file.Bytes) > 0
            ? files
            : throw new FaultsException(
                "body", "The upload is empty. Send the file as the body, or as multipart parts.");
    }

    private async Task<List<UploadedFile>> SavePartsAsync(
        Stream body, string? boundary, string folder, CancellationTokenSource silence)
    {
        if (boundary is not { Length: > 0 and <= 200 })
        {
            throw new FaultsException("body", "A multipart content type needs a boundary.");
        }

        var reader = new MultipartReader(boundary, body, BufferSize);
        List<UploadedFile> files = [];
        ValueTask<MultipartSection?> NextPart(CancellationToken token) => new(reader.ReadNextSectionAsync(token));
        while (await ReadAsync(NextPart, silence) is { } section)
        {
            if (files.Count == settings.Import.MaxArchiveMembers)
            {
                throw ProblemException.TooLarge(
                    $"The upload has more than {files.Count} files. Split it into several datasets. "
                    + ImportLimits.Hint(nameof(ImportLimits.MaxArchiveMembers)));
            }

            var name = section.AsFileSection()?.FileName ?? throw new FaultsException(
                "body", "Every part must be a file, with a file name. Options such as 'name' go in the query.");
            files.Add(await SaveAsync(section.Body, name, DataDirectory.Original(folder, files.Count), silence));
        }

        return files;
    }

    private async Task<UploadedFile> SaveAsync(
        Stream source, string? name, string path, CancellationTokenSource silence)
    {
        await using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[BufferSize];
        while (await ReadAsync(token => source.ReadAsync(buffer, token), silence) is > 0 and var read)
        {
            hash.AppendData(buffer, 0, read);
            await file.WriteAsync(buffer.AsMemory(0, read));
            if (!reserve.IsIntact())
            {
                throw ProblemException.NoSpace();
            }
        }

        // The 202 promises that the file is safe.
        file.Flush(flushToDisk: true);
        var sha256 = Convert.ToHexStringLower(hash.GetHashAndReset());
        return new UploadedFile { Name = name, Bytes = file.Length, Sha256 = sha256 };
    }

    /// <summary>Only reads pass through here, so that a full disk is not blamed on the request.</summary>
    private async ValueTask<T> ReadAsync<T>(Func<CancellationToken, ValueTask<T>> read, CancellationTokenSource silence)
    {
        var seconds = settings.Limits.MaxUploadSilenceSeconds;
        try
        {
            // A timer holds at most 49 days.
            silence.CancelAfter(TimeSpan.FromSeconds(Math.Min(seconds, 4_000_000)));
            return await read(silence.Token);
        }
        catch (OperationCanceledException)
        {
            // A client that has left never reads this.
            throw new ProblemException(
                StatusCodes.Status408RequestTimeout,
                $"The upload sent nothing for {seconds} seconds, and was given up. Write the file first, and then "
                + $"upload it. {ServiceLimits.Hint(nameof(ServiceLimits.MaxUploadSilenceSeconds))}");
        }
        catch (BadHttpRequestException exception) when (exception.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw ProblemException.TooLarge(
                $"The upload is larger than {MaxBytes:N0} bytes. Compress it, or split it into several datasets, which "
                + $"one analysis can read together. {ServiceLimits.Hint(nameof(ServiceLimits.MaxUploadBytes))}");
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException)
        {
            throw new FaultsException("body", $"The upload is incomplete or malformed. {exception.Message}");
        }
    }
}
