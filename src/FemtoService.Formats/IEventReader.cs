using FemtoService.Engine.Events;

namespace FemtoService.Formats;

/// <summary>Reads one format. Faults in the file are thrown as <see cref="EventFileException"/>.</summary>
internal interface IEventReader : IDisposable
{
    /// <summary>Appends the next event, or returns false at the end of the file.</summary>
    bool ReadEvent(EventBatch batch);

    /// <summary>Reports what only the whole file can show.</summary>
    void Finish();
}
