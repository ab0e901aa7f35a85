using System.Text.RegularExpressions;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>A kind of file that the service writes.</summary>
/// <param name="Format">The format that asks for it; null for a zip, which holds any.</param>
/// <param name="Suffixes">The ends of its names, in lower case.</param>
/// <param name="ContentType">What tells a text of this kind.</param>
/// <param name="Signature">The first bytes that tell a binary one.</param>
internal sealed partial record FileKind(
    ExportFormat? Format, string[] Suffixes, string? ContentType = null, byte[]? Signature = null)
{
    public static FileKind Zip { get; } = new(null, [".zip"], Signature: [.. "PK"u8]);

    public static IReadOnlyList<FileKind> All { get; } =
    [
        new(ExportFormat.Csv, [".csv"], "text/csv"),
        new(ExportFormat.Json, [".json"], "application/json"),
        new(ExportFormat.Hepdata, [".yaml", ".yml"], "application/yaml"),
        new(ExportFormat.Yoda, [".yoda"], "text/plain"),
        new(ExportFormat.Root, [".root"], Signature: [.. "root"u8]),
        new(ExportFormat.Svg, [".svg"], "image/svg+xml"),
        new(ExportFormat.Png, [".png"], Signature: [0x89, .. "PNG"u8]),
        new(ExportFormat.Pdf, [".pdf"], Signature: [.. "%PDF"u8]),
        Zip,
    ];

    public bool IsText => Signature is null;

    public bool IsPlot => Format is ExportFormat.Svg or ExportFormat.Png or ExportFormat.Pdf;

    public string Suffix => Suffixes[0];

    public static FileKind Of(ExportFormat format) => All.Single(kind => kind.Format == format);

    /// <summary>All results come as one ROOT file, or in any other format as a zip.</summary>
    public static FileKind OfAnalysis(ExportFormat? format) => format is ExportFormat.Root ? Of(format.Value) : Zip;

    /// <summary>The kind that a name promises; null if none of these.</summary>
    public static FileKind? Named(string path) => All.FirstOrDefault(kind => kind.Suffixes.Contains(SuffixOf(path)));

    /// <summary>In lower case; empty if the name has none that could mean a format.</summary>
    public static string SuffixOf(string path) => LastSuffix().Match(path).Value.ToLowerInvariant();

    public bool Describes(FileResponse response, ReadOnlySpan<byte> content) => IsText
        ? response.Headers.Any(header => header.Key.Equals("Content-Type", StringComparison.OrdinalIgnoreCase)
            && header.Value.First().Split(';')[0] == ContentType)
        : content.StartsWith(Signature);

    // Not a number, as in "kt0.25", nor the ten random characters of mktemp's names.
    [GeneratedRegex(@"\.(?=\d*[A-Za-z])[A-Za-z0-9]{1,9}\z")]
    private static partial Regex LastSuffix();
}
