using FemtoService.Engine.Events;

namespace FemtoService.Formats.Columns;

/// <summary>
/// SMASH writes where each particle is at the output time. Its emission point lies back along its velocity, at the time
/// of its last collision.
/// </summary>
internal static class SmashPoints
{
    private static readonly string[] LastCollision = ["time_last_coll", "time_last_collision"];
    private static readonly string[] Formation = ["form_time", "formation_time"];

    /// <summary>The columns that <see cref="Of"/> takes, in its order; null if the file lacks one.</summary>
    public static string[]? Inputs(Func<string, bool> has)
    {
        string[] motion = ["x", "y", "z", "t", "px", "py", "pz", "p0"];
        return Array.Find(LastCollision, name => has(name)) is { } last && motion.All(has)
            ? [.. motion, last, Array.Find(Formation, name => has(name)) ?? last]
            : null;
    }

    public static EmissionPoint Of(ReadOnlySpan<double> inputs)
    {
        if (inputs is not [var x, var y, var z, var t, var px, var py, var pz, var energy, var last, var formation])
        {
            throw new ArgumentException("There must be a value for each of the inputs.", nameof(inputs));
        }

        // As an afterburner, SMASH leaves the time 0 for a sampled particle that never collides.
        var emitted = last == 0 ? Math.Max(formation, 0) : last;
        var perGeV = (t - emitted) / energy;
        return new(x - px * perGeV, y - py * perGeV, z - pz * perGeV, emitted);
    }

    /// <summary>The dialect with the points as derived columns, if the file has what those need.</summary>
    public static Dialect AddTo(Dialect dialect, IReadOnlyList<Column> columns)
    {
        Column? Find(string name) => columns.FirstOrDefault(column => column.Name.Text == name);
        bool Has(string name) => Find(name) is not null;
        if (Inputs(Has) is not { } names || EmissionPoint.Columns.Any(Has))
        {
            return dialect;
        }

        var inputs = Array.ConvertAll(names, name => Find(name)!);
        Formula[] formulas = [x => Of(x).X, x => Of(x).Y, x => Of(x).Z, x => Of(x).T];
        return dialect with
        {
            Derived = [.. EmissionPoint.Columns.Zip(formulas, (name, each) => new DerivedColumn(name, inputs, each))],
        };
    }
}
