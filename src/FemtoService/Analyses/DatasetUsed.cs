using FemtoService.Engine.Simulation;
using FemtoService.Formats.Options;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>A dataset as an analysis has read it. The record stays when the dataset is deleted.</summary>
internal sealed class DatasetUsed(DatasetRecord record)
{
    /// <summary>The dataset's id.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    public Guid Id { get; } = record.Id;

    /// <summary>The dataset's name.</summary>
    /// <example>UA1 minimum bias</example>
    public string Name { get; } = record.Name;

    /// <summary>The dataset's `sha256`; null while it is still being simulated.</summary>
    /// <example>9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08</example>
    public string? Sha256 { get; } = record.Sha256;

    /// <summary>The options that its files were read with; null for a simulation.</summary>
    public ImportOptions? ImportOptions { get; } = ApiJson.ReadIfAny<ImportOptions>(record.ImportOptions);

    /// <summary>The simulation's parameters; null for an upload.</summary>
    public SimulationSpec? Simulation { get; } = ApiJson.ReadIfAny<SimulationSpec>(record.Simulation);
}
