using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Oscar;

/// <summary>The layout of an OSCAR2013 particle line, from the file's header.</summary>
internal sealed class OscarColumns
{
    private const int PdgUse = 3;
    private const int IdUse = 4;

    // All but the last are needed.
    private static readonly string[] Read = ["px", "py", "pz", "pdg", "id"];

    private readonly ImportContext _context;

    // For each column, its place among those that are read, or −1.
    private readonly int[] _uses;
    private readonly double[] _divisors;

    // For each track column that is kept: its name, and its place in a line.
    private readonly (string Name, int Field)[] _kept;

    // The places in a line of what gives a particle's point. Empty if the file has none.
    private readonly int[] _pointFields = [];

    // #!OSCAR2013 content name name …
    public OscarColumns(ReadOnlySpan<char> header, Place place, ImportContext context)
    {
        var words = Split(header);
        _context = context;
        Content = words.ElementAtOrDefault(1) ?? "";
        if (Content == "SMASH_IC")
        {
            throw place.Fault($"the file is {FormatSniffer.SmashInitialConditions}");
        }

        _uses = [.. words.Skip(2).Select(name => Array.IndexOf(Read, name.ToLowerInvariant()))];
        _divisors = [context.PerGeV(null), context.PerGeV(null), context.PerGeV(null)];
        if (Read[..IdUse].Where((_, use) => _uses.Count(use) != 1).FirstOrDefault() is { } missing)
        {
            throw place.Fault($"the header must name the column {missing} once. Have the model write it.");
        }

        var names = words.Skip(2).ToList();
        context.OfferOnly([.. names.Where((_, field) => _uses[field] is < 0 or >= PdgUse).Where(ColumnNames.IsValid)]);
        _kept = [.. context.Options.Kept.OfTracks.Select(name => (name, FieldOf(name, names)))];
        var ofSmash = SmashPoints.Inputs(names.Contains);
        IsAtLastCollision = ofSmash is not null;
        if ((ofSmash ?? Dialect.OfModel.Points) is var inputs && inputs.All(names.Contains))
        {
            _pointFields = [.. inputs.Select(name => names.IndexOf(name))];
        }
    }

    /// <summary>Whether the points are known to be emission points. Otherwise they are just the positions.</summary>
    public bool IsAtLastCollision { get; }

    public int KeptColumns => _kept.Length;

    public string Content { get; }

    /// <param name="text">What follows "# Units:".</param>
    /// <param name="place">For a fault.</param>
    public void ReadUnits(ReadOnlySpan<char> text, Place place)
    {
        foreach (var (unit, use) in Split(text).Zip(_uses).Where(column => column.Second is >= 0 and < 3))
        {
            _divisors[use] = _context.PerGeV(Units.PerGeV(unit) ?? throw place.Fault(
                $"the unit of {Read[use]} is {EventFileException.Quote(unit)}, not GeV or MeV."));
        }
    }

    [MethodImpl(Compile.Hot)]
    public (Momentum Momentum, int Pdg, double Id) ReadParticle(ReadOnlySpan<char> line, long number)
    {
        var words = new Words(line);
        if (words.CountRest() is var fields && fields != _uses.Length)
        {
            throw WrongLength(fields, number);
        }

        Span<double> p = stackalloc double[3];
        var pdg = 0;
        var id = double.NaN;
        foreach (var use in _uses)
        {
            var word = words.Next();
            if (use == PdgUse)
            {
                pdg = Numbers.Whole(word, "the PDG id", number);
            }
            else if (use == IdUse)
            {
                id = Numbers.OrNaN(word);
            }
            else if (use >= 0)
            {
                p[use] = _context.Sink.BadTracks.Component(word, Read[use], number) / _divisors[use];
            }
        }

        return (new Momentum(p[0], p[1], p[2]), pdg, id);
    }

    /// <summary>Appends a particle's value in each track column that is kept. Its line must be whole.</summary>
    [MethodImpl(Compile.Hot)]
    public void ReadKept(ReadOnlySpan<char> line, long number, List<double> values)
    {
        foreach (var (name, field) in _kept)
        {
            var words = new Words(line);
            words.Skip(field);
            var word = words.Next();
            values.Add(Numbers.IsNotFinite(word) ? double.PositiveInfinity : Numbers.Finite(word, name, number));
        }
    }

    /// <summary>A particle's point, from a whole line; unknown if the file has none.</summary>
    [MethodImpl(Compile.Hot)]
    public EmissionPoint ReadPoint(ReadOnlySpan<char> line)
    {
        if (_pointFields is [])
        {
            return EmissionPoint.Unknown;
        }

        var words = new Words(line);
        Span<double> inputs = stackalloc double[_pointFields.Length];
        for (int field = 0, left = inputs.Length; left > 0; field++)
        {
            var word = words.Next();
            for (var input = 0; input < inputs.Length; input++)
            {
                if (_pointFields[input] == field)
                {
                    inputs[input] = Numbers.OrNaN(word);
                    left--;
                }
            }
        }

        return IsAtLastCollision ? SmashPoints.Of(inputs) : new(inputs[0], inputs[1], inputs[2], inputs[3]);
    }

    private static int FieldOf(string name, List<string> names) => names.IndexOf(name) is >= 0 and var exact
        ? exact
        : names.FindIndex(each => each.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string[] Split(ReadOnlySpan<char> text) =>
        text.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private EventFileException WrongLength(int fields, long line) => EventFileException.AtLine(
        line, $"the particle has {fields} fields, but the header has {_uses.Length}. The file is cut off or damaged.");
}
