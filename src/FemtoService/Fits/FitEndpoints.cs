using FemtoService.Access;
using FemtoService.Exports;
using FemtoService.Http;
using FemtoService.Results;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Fits;

internal static class FitEndpoints
{
    public static void MapFits(this RouteGroupBuilder api)
    {
        var fits = api.MapGroup("/analyses/{id:guid}").WithTags("Fits").ProducesProblems(
            StatusCodes.Status404NotFound, StatusCodes.Status409Conflict, StatusCodes.Status422UnprocessableEntity);

        // It changes nothing, so a reader may send it.
        fits.MapPost("/fits", PostFitAsync).WithName("Fit").WithMetadata(new AccessRule(Role.Reader))
            .WithSummary("Fit a model to an internal cumulant, for λ and the radii with jackknife errors");

        var tagged = fits.MapGroup("").AddEndpointFilter<ResultTags>().ProducesNotModified();
        tagged.MapGet("/fits/{observable}", GetFitAsync).WithName("GetFit").ProducesEveryFormat<Fit>()
            .WithSummary("Read the same fit at an address of its own");
        tagged.MapGet("/radii/{observable}", RadiiAsync).WithName("GetRadii").ProducesEveryFormat<Radii>()
            .WithSummary("Read λ and the radii in each range of N and each slice");
        tagged.MapGet("/radii/{observable}/export", ArchiveAsync).WithName("ExportRadii").ProducesFiles(Download.Zip)
            .WithSummary("Download all results as a zip, together with these radii and the curve of each fit");
    }

    private static async Task<Fit> PostFitAsync(
        Guid id, Body<FitRequest> body, ResultReader reader, CancellationToken token)
    {
        var (analysis, request) = (await reader.SucceededAsync(id, token), body.Value);
        var names = analysis.Spec.Observables.Select(observable => observable.Name).ToList();
        return names.Contains(request.Observable)
            ? await FitReader.ReadAsync(reader, analysis, request.Observable, request, token)
            : throw ProblemException.BadRequest("observable", $"Must be one of: {string.Join(", ", names)}.");
    }

    private static async Task<IResult> GetFitAsync(
        Guid id, string observable, Query<FitFileQuery> query, ResultReader reader, CancellationToken token)
    {
        var (analysis, asked) = (await reader.SucceededAsync(id, token), query.Value);
        var fit = await FitReader.ReadAsync(reader, analysis, observable, asked, token);
        return asked.Projection is null || fit.Projections.Count > 0
            ? new FitFiles(analysis, asked, fit).AsExportable(asked.Projection).Respond(asked.Format)
            : throw ProblemException.BadRequest("projection", RangeQuery.NeedsThreeAxes);
    }

    private static async Task<IResult> RadiiAsync(
        Guid id, string observable, Query<RadiiFileQuery> query, ResultReader reader, CancellationToken token)
    {
        var (analysis, asked) = (await reader.SucceededAsync(id, token), query.Value);
        var radii = await new RadiiReader(reader).ReadAsync(analysis, observable, asked, onFit: null, token);
        var files = new RadiiFiles(analysis, asked, radii);
        return files.AsExportable(asked.Parameter, asked.Against).Respond(asked.Format);
    }

    private static async Task<IResult> ArchiveAsync(
        Guid id, string observable, Query<RadiiArchiveQuery> query, ResultReader reader, CancellationToken token)
    {
        var (analysis, asked) = (await reader.SucceededAsync(id, token), query.Value);
        using var archive = new AnalysisArchive(analysis, asked.Format);
        void Add(Fit fit)
        {
            foreach (var projection in archive.ViewsOf(fit.Variable))
            {
                archive.Add(new FitFiles(analysis, asked, fit).AsExportable(projection));
            }
        }

        var radii = await new RadiiReader(reader).ReadAsync(analysis, observable, asked, Add, token);
        archive.Add(new RadiiFiles(analysis, asked, radii).AsExportable());
        return await archive.CompleteAsync(reader, token);
    }
}
