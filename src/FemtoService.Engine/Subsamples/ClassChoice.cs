using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>Some of an analysis's mixing classes: in each column that is named, one class or a run of them.</summary>
internal sealed class ClassChoice
{
    public const string Field = "eventClasses";

    private readonly IReadOnlyList<ClassAxis> _axes;

    // For each axis; null where all its classes are taken.
    private readonly ClosedRange?[] _chosen;

    private ClassChoice(IReadOnlyList<ClassAxis> axes, ClosedRange?[] chosen)
    {
        _axes = axes;
        _chosen = chosen;
    }

    /// <summary>Empty if all classes are taken.</summary>
    public List<EventClassRange> Ranges => [.. Named.Select(each => EventClassRange.Of(each.Axis, each.Classes))];

    public bool IsAll => !Named.Any();

    private IEnumerable<(ClassAxis Axis, ClosedRange Classes)> Named =>
        _axes.Zip(_chosen).Where(each => each.Second is not null).Select(each => (each.First, each.Second!.Value));

    /// <summary>Reads a list such as "centrality:0-1,psi:3". Null takes all classes.</summary>
    /// <exception cref="FaultsException">It is no such list, or the analysis lacks those classes.</exception>
    public static ClassChoice Parse(string? text, MixingSpec mixing)
    {
        var choice = new ClassChoice(mixing.ClassAxes, new ClosedRange?[mixing.ClassAxes.Count]);
        foreach (var item in text?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            if (item.Split(':') is not [var column, var numbers] || ClosedRange.Parse(numbers) is not { } classes)
            {
                throw new FaultsException(
                    Field, "Must be columns with their classes, counted from 0, such as centrality:0-1,psi:3.");
            }

            choice.Choose(column, classes);
        }

        return choice;
    }

    /// <summary>The choice of just one class, as <see cref="MixingClasses"/> numbers them.</summary>
    public static ClassChoice Only(int mixingClass, MixingSpec mixing) =>
        new(mixing.ClassAxes, [.. PlacesOf(mixingClass, mixing.ClassAxes).Select(at => new ClosedRange(at, at))]);

    public bool Contains(int? mixingClass) => mixingClass is not { } number
        || (number >= 0 && PlacesOf(number, _axes).Zip(_chosen).All(at => at.Second?.Contains(at.First) != false));

    /// <summary>The same choice with each of its classes in one column alone, ascending.</summary>
    /// <exception cref="FaultsException">The analysis has no classes in that column.</exception>
    public List<ClassChoice> EachOf(string column)
    {
        var axis = IndexOf(column, "by");
        var (first, last) = _chosen[axis] ?? new(0, _axes[axis].Classes - 1);
        return
        [
            .. Enumerable.Range(first, last - first + 1).Select(only =>
                new ClassChoice(_axes, [.. _chosen[..axis], new(only, only), .. _chosen[(axis + 1)..]])),
        ];
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public string? Spell() =>
        IsAll ? null : string.Join(',', Named.Select(each => $"{each.Axis.Column}:{each.Classes.Spell()}"));

    private static int[] PlacesOf(int mixingClass, IReadOnlyList<ClassAxis> axes)
    {
        var places = new int[axes.Count];
        for (var axis = axes.Count - 1; axis >= 0; axis--)
        {
            (mixingClass, places[axis]) = Math.DivRem(mixingClass, axes[axis].Classes);
        }

        return places;
    }

    private void Choose(string column, ClosedRange classes)
    {
        var axis = IndexOf(column, Field);
        var last = _axes[axis].Classes - 1;
        classes = classes.Max == int.MaxValue ? classes with { Max = last } : classes;
        if (_chosen[axis] is not null)
        {
            throw new FaultsException(Field, $"Names '{column}' twice. Give one run of its classes.");
        }

        _chosen[axis] = classes.Min <= last && classes.Max <= last ? classes : throw new FaultsException(
            Field, $"The classes of '{column}' are counted from 0 to {last}. Give these numbers, not their edges.");
    }

    private int IndexOf(string column, string field) =>
        _axes.Select(axis => axis.Column).ToList().IndexOf(column) is >= 0 and var index
            ? index
            : throw new FaultsException(
                field,
                _axes is []
                    ? "Applies only to an analysis with classes in mixing.columns or mixing.vertexZ."
                    : $"The analysis has classes only in: {string.Join(", ", _axes.Select(axis => axis.Column))}.");
}
