using FemtoService.Access;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Exports;
using FemtoService.Http;
using FemtoService.Queries;
using FemtoService.Reports.Results;
using FemtoService.Reports.Views;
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
        tagged.MapGet("/radii/{observable}/export", ArchiveAsync).WithName("ExportRadii").ProducesArchive()
            .WithSummary("Download all results as a zip, together with these radii and the curve of each fit");
    }

    private static async Task<Fit> PostFitAsync(
        Guid id, Body<FitRequest> body, ResultReader reader, QueryTurn turn, CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        var request = body.Value;
        var names = analysis.Spec.Observables.Select(observable => observable.Name).ToList();
        if (!names.Contains(request.Observable))
        {
            throw new FaultsException("observable", $"Must be one of: {string.Join(", ", names)}.");
        }

        var sizes = await reader.SizesAsync(analysis, token);
        return await turn.RunAsync(
            sizes.OfFit(analysis.Observable(request.Observable), request.Range, request.Ratio, asFile: false),
            () => new FitReader(reader, analysis, request.Observable, token).FitAsync(request));
    }

    private static async Task<IResult> GetFitAsync(
        Guid id,
        string observable,
        Query<FitFileQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        var asked = query.Value;
        var size = (await reader.SizesAsync(analysis, token))
            .OfFit(analysis.Observable(observable), asked.Range, asked.Ratio, asked.Format != ExportFormat.Json);
        return await turn.RunAsync(size + QuerySize.Of(asked.Format), async () =>
        {
            var fit = await new FitReader(reader, analysis, observable, token).FitAsync(asked);
            return asked.Projection is null || fit.Projections.Count > 0
                ? new FitFiles(fit).AsExportable(asked.Projection, asked.Drawing).Bare(asked.Bare)
                    .Respond(asked.Format, token)
                : throw new FaultsException("projection", BinChoice.NeedsThreeAxes);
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
        var analysis = await reader.SucceededAsync(id, token);
        var asked = query.Value;
        var size = (await reader.SizesAsync(analysis, token))
            .OfFit(analysis.Observable(observable), asked.Range, asked.Ratio, asFile: false);
        return await turn.RunAsync(size + QuerySize.Of(asked.Format), async () =>
        {
            var radii = await new FitReader(reader, analysis, observable, token).RadiiAsync(asked);
            var files = new RadiiFiles(analysis, asked, radii);
            return files.AsExportable(asked.Parameter, asked.Against).Bare(asked.Bare).Respond(asked.Format, token);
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
        var analysis = await reader.SucceededAsync(id, token);
        var asked = query.Value;
        var sizes = await reader.SizesAsync(analysis, token);
        var fitted = analysis.Observable(observable);
        var fits = new FitReader(reader, analysis, observable, token);
        var whole = new ArchiveQuery
        {
            Format = asked.Format,
            EventClasses = asked.EventClasses,
            Reference = asked.Reference,
            DivideBy = asked.DivideBy,
            DivideByAnalysis = asked.DivideByAnalysis,
            ResolutionFrom = asked.ResolutionFrom,
            ResolutionFromAnalysis = asked.ResolutionFromAnalysis,
            Systematics = asked.Systematics,
        };
        async Task AddFitsAsync(ResultArchive archive)
        {
            var radii = await fits.RadiiAsync(asked, fit =>
            {
                foreach (var projection in archive.ViewsOf(fit.Variable))
                {
                    archive.Add(new FitFiles(fit).AsExportable(projection));
                }
            });
            archive.Add(new RadiiFiles(analysis, asked, radii).AsExportable());
        }

        return await turn.RunAsync(
            sizes.OfFit(fitted, asked.Range, asked.Ratio, asFile: false)
            + sizes.OfArchive(asked.Format, asked.Ratio, fitted, fits.MostFits(asked)),
            () => AnalysisArchive.DownloadAsync(reader, analysis, whole, AddFitsAsync, token));
    }
}
