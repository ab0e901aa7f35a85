using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.HepMC;

/// <summary>
/// Where an event's particles were produced, in the file's unit. Particles have positive ids and vertices negative
/// ones. Each has the position of its parent, unless it has one of its own.
/// </summary>
internal sealed class VertexPositions
{
    private readonly List<(long Id, long Parent)> _parents = [];
    private readonly Dictionary<long, EmissionPoint> _positions = [];
    private readonly Dictionary<long, long> _parentOf = [];
    private readonly List<long> _path = [];

    /// <summary>Whether every particle is at the event's own position, as most generators leave them.</summary>
    public bool AreUnset => _positions.Count == 0;

    /// <summary>The position of whatever has no parent.</summary>
    public EmissionPoint OfEvent { get; set; }

    /// <summary>The next four fields, as x, y, z and t.</summary>
    [MethodImpl(Compile.Inline)]
    public static EmissionPoint Read(ref Words words) => new(
        Numbers.OrNaN(words.Next()),
        Numbers.OrNaN(words.Next()),
        Numbers.OrNaN(words.Next()),
        Numbers.OrNaN(words.Next()));

    /// <summary>A vertex at 0 has no position.</summary>
    public void Set(long vertex, EmissionPoint position)
    {
        if (position != default)
        {
            _positions[vertex] = position;
        }
    }

    /// <summary>Of several parents, the first counts.</summary>
    [MethodImpl(Compile.Inline)]
    public void Link(long id, long parent) => _parents.Add((id, parent));

    /// <summary>To be called only when the event is whole.</summary>
    public EmissionPoint Of(long id)
    {
        _parents.ForEach(link => _parentOf.TryAdd(link.Id, link.Parent));
        _parents.Clear();
        _path.Clear();

        // A damaged file can have a loop, which ends here since each link is used up.
        while (!_positions.ContainsKey(id) && _parentOf.Remove(id, out var parent))
        {
            _path.Add(id);
            id = parent;
        }

        var position = _positions.GetValueOrDefault(id, OfEvent);
        foreach (var passed in _path)
        {
            _positions[passed] = position;
        }

        return position;
    }

    public void Clear()
    {
        _parents.Clear();
        _positions.Clear();
        _parentOf.Clear();
        OfEvent = default;
    }
}
