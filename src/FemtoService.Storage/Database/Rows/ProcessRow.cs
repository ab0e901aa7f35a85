namespace FemtoService.Storage.Database.Rows;

/// <summary>A process that is taken to be alive. Once its row is gone, others take over its steps.</summary>
internal sealed class ProcessRow
{
    public required Guid Id { get; init; }

    /// <summary>Its machine and process id, for people.</summary>
    public required string Name { get; init; }

    /// <summary>Its counting threads; 0 if it only serves the API.</summary>
    public required int Workers { get; init; }

    /// <summary>Counts up while it lives. Unlike a time, this needs no agreement between clocks.</summary>
    public long Beats { get; set; }
}
