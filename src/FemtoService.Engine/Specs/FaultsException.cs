namespace FemtoService.Engine.Specs;

/// <summary>Refuses a user's request, and names each field at fault.</summary>
internal class FaultsException(IReadOnlyList<(string Path, string Message)> found)
    : Exception(string.Join(' ', found.Select(fault => $"{fault.Path}: {fault.Message}")))
{
    public FaultsException(string field, string message)
        : this([(field, message)])
    {
    }

    public IReadOnlyList<(string Path, string Message)> Found => found;
}
