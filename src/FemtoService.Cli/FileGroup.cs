using System.Security.Cryptography;
using System.Text;

namespace FemtoService.Cli;

/// <summary>The files of one dataset, in the order of their events.</summary>
/// <param name="Label">What the messages call it, and its name unless one is given.</param>
/// <param name="Paths">The files.</param>
internal sealed record FileGroup(string Label, IReadOnlyList<string> Paths)
{
    public long Bytes => Paths.Sum(SizeOf);

    public static FileGroup Of(string path) => new(Path.GetFileName(path), [path]);

    /// <summary>A file that two of them share is taken once, as its events would otherwise be repeated.</summary>
    public static FileGroup Joined(IReadOnlyList<FileGroup> groups)
    {
        List<string> paths = [.. groups.SelectMany(group => group.Paths).DistinctBy(Path.GetFullPath)];
        var others = paths.Count - groups[0].Paths.Count;
        return others == 0 ? groups[0] : new($"{groups[0].Label} and {others} more", paths);
    }

    /// <summary>The digest that the service gives a dataset of files with these digests.</summary>
    public static string DigestOf(IReadOnlyList<string> digests) => digests is [var only]
        ? only
        : Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(string.Concat(digests))));

    /// <summary>Each file's SHA-256; null if one is a pipe, which can be read only once.</summary>
    public async Task<List<string>?> DigestsAsync(CancellationToken token)
    {
        if (Paths.Any(path => SizeOf(path) == 0))
        {
            return null;
        }

        return await ProgressBar.ForAmountAsync($"Reading {Label}", Bytes, async progress =>
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var buffer = new byte[1 << 20];
            var done = 0L;
            List<string> digests = [];
            foreach (var path in Paths)
            {
                await using var file = File.OpenRead(path);
                while (await file.ReadAsync(buffer, token) is > 0 and var read)
                {
                    hash.AppendData(buffer, 0, read);
                    progress(done += read);
                }

                digests.Add(Convert.ToHexStringLower(hash.GetHashAndReset()));
            }

            return digests;
        });
    }

    private static long SizeOf(string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Exists: true } file
            ? file.Length
            : 0;
}
