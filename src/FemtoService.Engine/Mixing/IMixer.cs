using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Mixing;

/// <summary>Chooses each event's partners.</summary>
internal interface IMixer
{
    /// <summary>Lineups that analyze each event of a segment once, each valid until the next is asked for.</summary>
    /// <param name="segment">The events to analyze.</param>
    /// <param name="readNext">Fills in the subsample's events one by one, from the segment's FirstEventRead on.</param>
    IEnumerable<Lineup> LineUp(Segment segment, Action<SelectedEvent> readNext);
}
