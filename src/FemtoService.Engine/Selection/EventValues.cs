using FemtoService.Engine.Events;

namespace FemtoService.Engine.Selection;

/// <summary>One event's value in each column; NaN where it has none.</summary>
/// <param name="Batch">Holds the event.</param>
/// <param name="Index">The event's index in the batch.</param>
/// <param name="Sphericity">That of its accepted tracks, if the analysis needs it.</param>
internal readonly record struct EventValues(EventBatch Batch, int Index, double Sphericity)
{
    public double this[string column] =>
        column == EventColumn.Sphericity && !Batch.HasColumn(column) ? Sphericity : Batch.Column(column)[Index];
}
