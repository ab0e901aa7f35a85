using FemtoService.Engine.Events;

namespace FemtoService.Engine.Specs;

/// <summary>How events are grouped into subsamples and mixed within them.</summary>
public sealed record MixingSpec
{
    private const int MaxBufferSize = 10_000;
    private const int MaxClassesOfColumn = 100;
    private const int MaxClasses = 1000;

    /// <summary>How an event's partners are chosen.</summary>
    /// <example>ring</example>
    public MixingScheme Scheme { get; init; } = MixingScheme.Ring;

    /// <summary>
    /// From 2 to 1000, by default 10. In a ring, the most partner events on each side of an event; with a buffer, the
    /// number of times that partners are drawn for it.
    /// </summary>
    /// <example>10</example>
    public int Depth { get; init; } = 10;

    /// <summary>The events that a subsample needs, at least 10. Rarer N are pooled. By default 20.</summary>
    /// <example>20</example>
    public int MinEvents { get; init; } = 20;

    /// <summary>All N from this one upward, in tracks, form one subsample. By default there is no tail.</summary>
    /// <example>60</example>
    public int? TailFrom { get; init; }

    /// <summary>
    /// For `buffer`: the events in it, up to 10000. It must exceed the depth, or three times the depth for triplets.
    /// By default five times the depth.
    /// </summary>
    /// <example>50</example>
    public int? BufferSize { get; init; }

    /// <summary>For `buffer`: the same seed draws the same partners. By default 1.</summary>
    /// <example>1</example>
    public int? Seed { get; init; }

    /// <summary>
    /// Classes in the vertex z, in cm, given as the bins of an axis are. Events are mixed only within a class, and
    /// those in none are left out. By default z plays no part.
    /// </summary>
    public AxisSpec? VertexZ { get; init; }

    /// <summary>
    /// Classes in event columns, such as the centrality or the event plane, by the columns' names and otherwise as for
    /// `vertexZ`. Results can be had for each class.
    /// </summary>
    /// <example>{"centrality": {"edges": [0, 10, 30]}}</example>
    public IReadOnlyDictionary<string, AxisSpec>? Columns { get; init; }

    /// <summary>The events that a subsample needs. Without mixing, one will do.</summary>
    internal int LeastEvents => Scheme == MixingScheme.None ? 1 : MinEvents;

    internal ReferenceKind DefaultReference =>
        Scheme == MixingScheme.None ? ReferenceKind.Siblings : ReferenceKind.Mixed;

    /// <summary>How many of a subsample's first events only fill the buffer.</summary>
    internal int LeadIn => BufferSize ?? 0;

    /// <summary>The event columns whose bins are the mixing classes. Events are mixed only within a class.</summary>
    internal IReadOnlyList<ClassAxis> ClassAxes =>
    [
        .. VertexZ is null ? [] : new[] { new ClassAxis("vertexZ", EventColumn.VertexZ, VertexZ) },
        .. Columns?.Select(each => new ClassAxis($"columns.{each.Key}", each.Key, each.Value)) ?? [],
    ];

    internal MixingSpec WithDefaults() => this with
    {
        BufferSize = Scheme == MixingScheme.Buffer ? BufferSize ?? 5 * Depth : BufferSize,
        Seed = Scheme == MixingScheme.Buffer ? Seed ?? 1 : Seed,
        VertexZ = VertexZ?.WithDefaults(),
        Columns = Columns?.ToDictionary(each => each.Key, each => each.Value.WithDefaults()),
    };

    internal void Check(Faults faults, bool hasTriplets)
    {
        faults.RequireWithin(Depth, 2, 1000, "depth");
        faults.Require(MinEvents >= 10, "minEvents", "Must be at least 10.");
        faults.Require(TailFrom is not < 0, "tailFrom", "Must be at least 0.");
        CheckClasses(faults);
        if (Scheme != MixingScheme.Buffer)
        {
            faults.Require(BufferSize is null, "bufferSize", "Applies only to the scheme 'buffer'.");
            faults.Require(Seed is null, "seed", "Applies only to the scheme 'buffer'.");
            return;
        }

        var partners = (hasTriplets ? 3L : 1L) * Depth;
        faults.Require(
            BufferSize is null || (BufferSize > partners && BufferSize <= MaxBufferSize),
            "bufferSize",
            $"Must be from {partners + 1} to {MaxBufferSize}: at depth {Depth}, each event needs {partners} different "
            + $"partners for {(hasTriplets ? "triplets" : "pairs")}.");
    }

    private void CheckClasses(Faults faults)
    {
        var faultsBefore = faults.Found.Count;
        foreach (var (field, _, bins) in ClassAxes)
        {
            bins.Check(faults.In(field), isSigned: true);
            faults.Require(bins.BinCount <= MaxClassesOfColumn, field, $"Give at most {MaxClassesOfColumn} classes.");
        }

        faults.Require(
            VertexZ is null || Columns?.ContainsKey(EventColumn.VertexZ) != true,
            $"columns.{EventColumn.VertexZ}",
            "Is the same column as vertexZ. Give only one of the two.");
        var classes = ClassAxes.Aggregate(1.0, (product, axis) => product * axis.Bins.BinCount);
        faults.Require(
            classes <= MaxClasses || faults.Found.Count > faultsBefore,
            "columns",
            $"These make {classes} classes in all. Give at most {MaxClasses}.");
    }
}

/// <summary>
/// How partners are chosen. `ring` mixes each event with its neighbors in a closed ring of events. `buffer` is the
/// paper's algorithm, which draws them at random from the latest events of the subsample. `none` is for observables
/// with a wave function, whose siblings are their own reference. Each declared class of N, or else the whole sample, is
/// then one subsample, and `depth` and `minEvents` play no part.
/// </summary>
public enum MixingScheme
{
    /// <summary>Neighbors in a closed ring.</summary>
    Ring,

    /// <summary>Random draws from the latest events.</summary>
    Buffer,

    /// <summary>No event is mixed.</summary>
    None,
}
