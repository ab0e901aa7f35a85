using FemtoService.Formats.Columns;

namespace FemtoService.Formats.Root.NTuples;

/// <summary>A field of numbers as a column, named by its path without the levels that only make up a list.</summary>
/// <param name="path">From the top down to the field.</param>
internal sealed class FieldColumn(Field[] path)
    : Column(NameOf(path), path.Any(field => field.IsList), UnsupportedType(path))
{
    public Field[] Path => path;

    // ATLAS writes a colon where its trees have a dot.
    private static string NameOf(Field[] path) => string.Join('.', path
        .Where((field, depth) => depth == 0 || (path[depth - 1].Role == FieldRole.Record && !IsBase(field)))
        .Select(field => field.Name.Replace(':', '.').TrimEnd('.')));

    private static bool IsBase(Field field) => field.Name.StartsWith(':');

    private static bool IsRead(Field field) => field.ArraySize is not (< 0 or > int.MaxValue) && field.Role switch
    {
        FieldRole.Collection => HasOnly(field, column => column is { IsIndex: true, Type: not null }),
        var role => role is FieldRole.Plain or FieldRole.Record,
    };

    private static string? UnsupportedType(Field[] path)
    {
        var isNumber = path[^1].Role == FieldRole.Plain && HasOnly(path[^1], column => column.Type is not null);
        var other = Array.Find(path, field => !IsRead(field)) ?? (isNumber ? null : path[^1]);
        return CountLists(path) > 1 ? "nested lists"
            : other is null ? null
            : other.TypeName == "std::string" ? "text"
            : EventFileException.Printable(other.TypeName);
    }

    /// <summary>Directly within or around a list, an untyped collection is taken to be an optional value.</summary>
    private static int CountLists(Field[] path) => path
        .Where((field, depth) => field.IsList && !(depth > 0 && path[depth - 1] is { IsList: true } outer
            && (outer.IsUntypedCollection || field.IsUntypedCollection)))
        .Count();

    /// <summary>Whether each of its representations is one column of this kind.</summary>
    private static bool HasOnly(Field field, Func<StoredColumn, bool> isMeant) => field.Columns.Count > 0
        && field.Columns.All(isMeant)
        && field.Columns.DistinctBy(column => column.Representation).Count() == field.Columns.Count;
}
