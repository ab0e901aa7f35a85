using FemtoService.Reports.Plots;
using FemtoService.Reports.Tables;
using FemtoService.Reports.Views;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Http;

/// <summary>Marks a route as answering with files of these types, besides any JSON that it declares.</summary>
internal sealed record DownloadMetadata(params string[] ContentTypes);

internal static class Download
{
    public const string Zip = "application/zip";

    public static string Root => Exportable.Kinds[ExportFormat.Root].ContentType;

    /// <summary>Answers with a result as JSON, or as a file of another format.</summary>
    public static IResult Respond(this Exportable result, ExportFormat format, CancellationToken token) =>
        format == ExportFormat.Json
            ? TypedResults.Ok(result.Json)
            : Of(output => result.Write(format, output, token), format, result.Table.Value.Name);

    public static IResult Of(Plot plot, ExportFormat format, string name, CancellationToken token) =>
        Of(output => PlotFiles.Write(plot, format, output, token), format, name);

    public static IResult Of(Action<Stream> write, ExportFormat format, string name)
    {
        var bytes = new MemoryStream();
        write(bytes);
        var (extension, type) = Exportable.Kinds[format];
        return Of(bytes, Exportable.IsText(format) ? $"{type}; charset=utf-8" : type, $"{name}.{extension}");
    }

    public static IResult Of(MemoryStream bytes, string contentType, string fileName) =>
        TypedResults.Bytes(bytes.GetBuffer().AsMemory(0, (int)bytes.Length), contentType, fileName);

    /// <summary>
    /// The start of a file's name. It ends with the random part of the id, since names need not differ.
    /// </summary>
    public static string NameOf(JobRow job) =>
        $"{SafeName.Of(job.Name, 40)}-{job.Id.ToString()[^6..]}".TrimStart('-', '+', '_');

    public static RouteHandlerBuilder ProducesFiles(this RouteHandlerBuilder route, params string[] contentTypes) =>
        route.WithMetadata(new DownloadMetadata(contentTypes));

    public static RouteHandlerBuilder ProducesArchive(this RouteHandlerBuilder route) => route.ProducesFiles(Zip, Root);

    public static RouteHandlerBuilder ProducesPlots(this RouteHandlerBuilder route) =>
        route.ProducesFiles([.. PlotFiles.Formats.Select(format => Exportable.Kinds[format].ContentType)]);

    public static RouteHandlerBuilder ProducesEveryFormat<TJson>(this RouteHandlerBuilder route) => route
        .Produces<TJson>()
        .ProducesFiles(
            [.. from kind in Exportable.Kinds where kind.Key != ExportFormat.Json select kind.Value.ContentType]);
}
