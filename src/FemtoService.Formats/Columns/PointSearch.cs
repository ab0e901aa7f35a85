using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Columns;

/// <summary>Finds the four columns of the emission points: by their roles, or else as the dialect knows them.</summary>
internal static class PointSearch
{
    /// <summary>Tells the sink to expect them. Empty if the file has none.</summary>
    public static Column[] Find(ColumnMap map, ImportContext context)
    {
        if (ColumnRoles.OfPoint.Any(map.IsSwitchedOff))
        {
            return [];
        }

        var found = ColumnRoles.OfPoint.Zip(map.Dialect.Points.Select(Named).Concat(new Column?[4]), ByRoleOr).ToList();
        var lacking = ColumnRoles.OfPoint.Where((_, axis) => found[axis] is null).ToList();
        if (lacking.Count == 0)
        {
            context.Sink.ExpectPoints(found.ConvertAll(column => PerFm(column!)));
            return [.. found.OfType<Column>()];
        }

        var advice = "An emission point needs x, y, z and t, each a number for every track. Name the rest with "
            + $"columns={string.Join(',', lacking.Select(role => $"{role.Name()}:NAME"))}.";
        if (ColumnRoles.OfPoint.Any(map.IsChosen))
        {
            throw new EventFileException(advice);
        }

        if (ColumnRoles.OfPoint.Any(role => map.Matches(role) is not []))
        {
            context.Warnings.Add($"The file has only a part of the emission points, so none was kept. {advice}");
        }

        return [];

        Column? Named(string name) => Usable([.. map.All.Where(column => column.Name.Text == name)]);
        Column? ByRoleOr(ColumnRole role, Column? known) => map.Matches(role) is [_, ..] own ? Usable(own) : known;
        Column? Usable(List<Column> columns) =>
            columns is [{ Unsupported: null } only] && only.IsList == map.IsList ? only : null;
    }

    private static double PerFm(Column column) => column.Name.Unit is not { } unit ? 1
        : Units.PerFm(unit) ?? throw new EventFileException(
            $"The unit of the column {column.Quoted} is not known. Rename the column, with fm, mm, cm or no unit.");
}
