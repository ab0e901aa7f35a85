using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Columns;

/// <summary>
/// An event's vertex from those of its tracks: their median, which a few decays far away do not move.
/// </summary>
internal sealed class VertexVotes
{
    private readonly List<double> _values = [];
    private bool _differ;

    [MethodImpl(Compile.Inline)]
    public void Add(double z)
    {
        if (double.IsFinite(z))
        {
            _differ |= _values.Count > 0 && z != _values[0];
            _values.Add(z);
        }
    }

    /// <summary>The lower median, or NaN if there were no values. The next event starts afresh.</summary>
    public double Take()
    {
        if (_differ)
        {
            _values.Sort();
        }

        var median = _values.Count > 0 ? _values[(_values.Count - 1) / 2] : double.NaN;
        _values.Clear();
        _differ = false;
        return median;
    }
}
