using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using FemtoService.Analyses;
using FemtoService.Engine.Specs;
using FemtoService.Formats.Exports;
using FemtoService.Http;
using FemtoService.Results;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Exports;

/// <summary>
/// A whole analysis as a zip: each observable over all N and in each class, the factors, and what ran.
/// </summary>
internal sealed class AnalysisArchive(ResultReader reader)
{
    private const string Record = "analysis.json";

    public async Task<byte[]> WriteAsync(SucceededAnalysis analysis, ExportFormat format, CancellationToken token)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string text)
            {
                // With a fixed time, the same analysis gives the same archive, as its ETag says.
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(analysis.Row.FinishedAt!.Value);
                using var stream = entry.Open();
                stream.Write(Encoding.UTF8.GetBytes(text));
            }

            List<(string Name, string Description)> tables = [];
            await foreach (var result in ResultsAsync(analysis, token))
            {
                Add(result.FileName(format), result.Write(format));
                tables.Add((result.Table.Value.Name, result.Table.Value.Description));
            }

            Add(Record, ApiJson.Write(new Analysis(analysis.Row)));
            if (format == ExportFormat.Hepdata)
            {
                var about = (Record, "The analysis's specification, its datasets' checksums, and its warnings.");
                Add("submission.yaml", HepData.Submission(Comment(analysis.Row), about, tables));
            }
        }

        return bytes.ToArray();
    }

    private static string Comment(AnalysisRow analysis) =>
        $"{analysis.Name}: internal cumulants at fixed charged multiplicity N, by the method of H. C. Eggers and "
        + $"B. Buschbeck, from {analysis.EventsAnalyzed} events. Errors are statistical only. Computed with "
        + $"FemtoService {analysis.SoftwareVersion}".TrimEnd() + ".";

    private async IAsyncEnumerable<Exportable> ResultsAsync(
        SucceededAnalysis analysis, [EnumeratorCancellation] CancellationToken token)
    {
        var spec = analysis.Spec;
        var subsamples = await reader.SubsamplesAsync(analysis, token);

        // A class may be empty, or cover the same subsamples as another.
        var ranges = spec.Classes.Prepend(new MultiplicityClass())
            .Select(range => subsamples.FindAll(each => range.Contains(each.MinMultiplicity)))
            .Where(within => within.Count > 0)
            .Select(within => new RangeQuery
            {
                MinMultiplicity = within[0].MinMultiplicity,
                MaxMultiplicity = within[^1].MaxMultiplicity,
            }).Distinct().ToList();
        foreach (var (observable, range) in spec.Observables.SelectMany(_ => ranges, ValueTuple.Create))
        {
            RangeResult result = observable.HasCumulant
                ? await reader.CumulantsAsync(analysis, observable.Name, new CumulantQuery(range), token)
                : await reader.DensityAsync(analysis, observable.Name, range, token);
            yield return new Measurement(analysis, result).AsExportable();
        }

        yield return new FactorFigures(spec, null, await reader.FactorsAsync(analysis, null, token)).AsExportable();
    }
}
