using System.Text.Json.Nodes;
using FemtoService.Access;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Formats.Options;
using FemtoService.Http;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Datasets;

/// <summary>Reads a dataset's stored files in another way.</summary>
internal sealed class DatasetCopies(FemtoDb db, DatasetLifecycle datasets)
{
    /// <summary>An option that is neither given nor cleared keeps its value.</summary>
    public DatasetRow Reimport(Submission submission, DatasetRow source, ImportQuery query, IEnumerable<string> cleared)
    {
        var options = AsJson(OptionsOf(source));
        foreach (var (name, value) in AsJson(query).Where(option => option.Value is not null))
        {
            options[name] = value!.DeepClone();
        }

        foreach (var name in cleared)
        {
            options.Remove(name);
        }

        return datasets.Reimport(submission, source, ApiJson.Read<ImportOptions>(options.ToJsonString()), query.Name);
    }

    /// <summary>The dataset itself if it keeps these columns, or else a copy that does, or else a new copy.</summary>
    public DatasetRow Keeping(Submission submission, DatasetRow source, ColumnNames columns)
    {
        if (source.Simulation is not null && columns is { OfTracks: [], OfEvents: [] })
        {
            return source;
        }

        var options = OptionsOf(source);
        var wanted = options.Keeping(options.Asked.Union(columns));
        bool Serves(DatasetRow row) => row.Status is not (JobStatus.Failed or JobStatus.Canceled)
            && row.Simulation is null
            && OptionsOf(row) is var own
            && own.Keeping(ColumnNames.None) == options.Keeping(ColumnNames.None)
            && own.Kept.Contains(wanted.Asked)
            && ReplacesSphericity(own) == ReplacesSphericity(wanted);

        Faults.ThrowIfAny(wanted.Check);
        var copies = db.Datasets.Where(row => row.Sha256 != null && row.Sha256 == source.Sha256)
            .OrderBy(row => row.CreatedAt).ToList();
        return copies.Prepend(source).FirstOrDefault(Serves)
            ?? datasets.Reimport(submission, source, wanted, name: null);
    }

    // The one further column that changes what a spec means.
    private static bool ReplacesSphericity(ImportOptions options) =>
        options.Asked.OfEvents.Contains(EventColumn.Sphericity);

    private static ImportOptions OptionsOf(DatasetRow dataset) => dataset.Simulation is null
        ? ApiJson.ReadIfAny<ImportOptions>(dataset.ImportOptions) ?? new()
        : throw ProblemException.Conflict("A simulated dataset has no files to read again, and no further columns.");

    private static JsonObject AsJson(ImportOptions options) => JsonNode.Parse(ApiJson.Write(options))!.AsObject();
}
