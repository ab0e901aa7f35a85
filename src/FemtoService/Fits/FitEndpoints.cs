using FemtoService.Access;
using FemtoService.Admission;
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
        Guid id, Body<FitRequest> body, ResultReader reader, QueryTurn turn, CancellationToken token)
    {
        var (analysis, request) = (await reader.SucceededAsync(id, token), body.Value);
        var names = analysis.Spec.Observables.Select(observable => observable.Name).ToList();
        if (!names.Contains(request.Observable))
        {
            throw ProblemException.BadRequest("observable", $"Must be one of: {string.Join(", ", names)}.");
        }

        var sizes = await reader.SizesAsync(analysis, token);
        return await turn.RunAsync(
            sizes.OfFit(analysis.Spec.ObservableNamed(request.Observable), request.Range, asFile: false),
            () => FitReader.ReadAsync(reader, analysis, request.Observable, request, token));
    }

    private static async Task<IResult> GetFitAsync(
        Guid id,
        string observable,
        Query<FitFileQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token)
    {
        var (analysis, asked) = (await reader.SucceededAsync(id, token), query.Value);
        var size = (await reader.SizesAsync(analysis, token))
            .OfFit(analysis.Spec.ObservableNamed(observable), asked.Range, asFile: asked.Format != ExportFormat.Json);
        return await turn.RunAsync(size, async () =>
        {
            var fit = await FitReader.ReadAsync(reader, analysis, observable, asked, token);
            return asked.Projection is null || fit.Projections.Count > 0
                ? new FitFiles(analysis, asked, fit).AsExportable(asked.Projection).Respond(asked.Format, token)
                : throw ProblemException.BadRequest("projection", RangeQuery.NeedsThreeAxes);
        });
    }

    private static async Task<IResult> RadiiAsync(
        Guid id,
        string observable,
        Query<RadiiFileQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token)
    {
        var (analysis, asked) = (await reader.SucceededAsync(id, token), query.Value);
        var size = (await reader.SizesAsync(analysis, token))
            .OfFit(analysis.Spec.ObservableNamed(observable), asked.Range, asFile: false);
        return await turn.RunAsync(size, async () =>
        {
            var radii = await new RadiiReader(reader).ReadAsync(analysis, observable, asked, onFit: null, token);
            var files = new RadiiFiles(analysis, asked, radii);
            return files.AsExportable(asked.Parameter, asked.Against).Respond(asked.Format, token);
        });
    }

    private static async Task<IResult> ArchiveAsync(
        Guid id,
        string observable,
        Query<RadiiArchiveQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token)
    {
        var (analysis, asked) = (await reader.SucceededAsync(id, token), query.Value);
        var (sizes, fitted) = (await reader.SizesAsync(analysis, token), analysis.Spec.ObservableNamed(observable));
        var size = sizes.OfFit(fitted, asked.Range, asFile: false)
            + sizes.OfArchive(fitted, RadiiReader.MostFits(analysis.Spec, fitted, asked));
        return await turn.RunAsync(size, async () =>
        {
            using var archive = new AnalysisArchive(analysis, asked.Format, token);
            void Add(Fit fit)
            {
                foreach (var projection in archive.ViewsOf(fit.Variable))
                {
                    archive.Add(new FitFiles(analysis, asked, fit).AsExportable(projection));
                }
            }

            var radii = await new RadiiReader(reader).ReadAsync(analysis, observable, asked, Add, token);
            archive.Add(new RadiiFiles(analysis, asked, radii).AsExportable());
            return await archive.CompleteAsync(reader);
        });
    }
}
