namespace FemtoService.Storage;

/// <summary>Stored data that this process cannot use. The message is written for the operator.</summary>
internal sealed class StorageException(string message) : Exception(message);
