using FemtoService.Formats.Columns;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Entries;

/// <summary>
/// A file with named, typed columns: a ROOT tree, a Parquet file or JSON Lines. An entry is one row of it.
/// </summary>
internal interface IEntries
{
    Place Place { get; }

    /// <summary>Starts to read one of the file's columns. All are opened before the first entry.</summary>
    IColumnValues Open(Column column, ColumnRole role);

    /// <summary>Moves all open columns to the next entry.</summary>
    bool MoveNext();
}

/// <summary>What one column holds in the current entry.</summary>
internal interface IColumnValues
{
    /// <summary>One number, or a list of them. NaN is "no value".</summary>
    ReadOnlySpan<double> Numbers { get; }

    /// <summary>The first value as an event's label, exact also beyond 2⁵³; null for "no value".</summary>
    long? Label { get; }
}
