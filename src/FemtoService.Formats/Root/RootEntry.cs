using FemtoService.Formats.Root.NTuples;

namespace FemtoService.Formats.Root;

/// <summary>An object in a ROOT file's directories.</summary>
internal sealed record RootEntry(string Path, RootKey Key)
{
    public bool IsTable => Key.IsTree || Key.IsNTuple;

    public IRootTable OpenTable(RootFile file) => Key.IsTree ? new Tree(Path, Key, file) : new NTuple(Path, Key, file);
}
