using System.Text;
using FemtoService.Formats.Exports;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Exports;

/// <summary>Marks a route as answering with files of these types, besides any JSON that it declares.</summary>
internal sealed record DownloadMetadata(params string[] ContentTypes);

internal static class Download
{
    public const string Zip = "application/zip";

    public static IResult Of(string text, ExportFormat format, string name)
    {
        var (extension, type) = Exportable.Kinds[format];
        return TypedResults.File(Encoding.UTF8.GetBytes(text), $"{type}; charset=utf-8", $"{name}.{extension}");
    }

    /// <summary>Ends with the random part of the id, since names need not differ.</summary>
    public static string NameOf(AnalysisRow analysis) =>
        $"{SafeName.Of(analysis.Name, 40)}-{analysis.Id.ToString()[^6..]}".TrimStart('-', '+', '_');

    public static RouteHandlerBuilder ProducesFiles(this RouteHandlerBuilder route, params string[] contentTypes) =>
        route.WithMetadata(new DownloadMetadata(contentTypes));

    public static RouteHandlerBuilder ProducesEveryFormat<TJson>(this RouteHandlerBuilder route) => route
        .Produces<TJson>()
        .ProducesFiles(
            [.. from kind in Exportable.Kinds where kind.Key != ExportFormat.Json select kind.Value.ContentType]);
}
