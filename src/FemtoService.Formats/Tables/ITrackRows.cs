using FemtoService.Formats.Columns;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Tables;

/// <summary>A cursor on a table with one track a row.</summary>
internal interface ITrackRows
{
    ColumnMap Columns { get; }

    KeptColumns Kept { get; }

    Place Place { get; }

    EventKey Key { get; }

    /// <summary>Whether the header came again just before this row, as where two files were joined.</summary>
    bool FollowsHeader { get; }

    /// <summary>Fills in the next row's values.</summary>
    /// <param name="values">By role.</param>
    /// <param name="kept">For each of the kept columns.</param>
    bool MoveNext(Span<double> values, Span<double> kept);
}
