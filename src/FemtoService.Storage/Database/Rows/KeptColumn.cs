using FemtoService.Engine.Events;

namespace FemtoService.Storage.Database.Rows;

/// <summary>A further value of each track or event.</summary>
internal sealed record KeptColumn
{
    /// <summary>Its name in a spec.</summary>
    /// <example>dca</example>
    public required string Name { get; init; }

    /// <summary>The number of tracks or events that have a value in it.</summary>
    /// <example>71871</example>
    public required long Values { get; init; }

    /// <summary>The smallest.</summary>
    /// <example>-2.4</example>
    public required double Min { get; init; }

    /// <summary>The largest.</summary>
    /// <example>2.4</example>
    public required double Max { get; init; }

    public static List<KeptColumn> Of(IReadOnlyDictionary<string, ValueRange> columns) =>
    [
        .. from column in columns
           let range = column.Value
           where range.Count > 0
           select new KeptColumn
           {
               Name = column.Key,
               Values = range.Count,
               Min = range.Min!.Value,
               Max = range.Max!.Value,
           },
    ];
}
