using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;

namespace FemtoService.Formats.Root;

/// <summary>What the option 'tree' can name: a table, or one of ALICE's across its folders.</summary>
internal interface ITrackSource
{
    string Path { get; }

    IReadOnlyList<Column> Columns { get; }

    Dialect Describe() => Dialects.Recognize(Columns);

    /// <summary>Starts before the first entry.</summary>
    /// <param name="reportShare">Takes the share of the entries that has been read.</param>
    IEntries Read(Action<double> reportShare);
}

/// <summary>A TTree or an RNTuple.</summary>
internal interface IRootTable : ITrackSource
{
    long Entries { get; }
}
