using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Selection;

/// <summary>
/// The histogram of one quantity of a sample. It is given the values twice: first to choose its bins, so that a few
/// outliers do not squeeze the rest into one, and then to fill them.
/// </summary>
internal sealed class Distribution(string name, bool isOfTracks, string? unit = null)
{
    private const int Bins = 50;
    private const double Outliers = 0.002;

    private readonly EvenSample<double> _sample = new();
    private double _min = double.MaxValue;
    private double _max = double.MinValue;
    private bool _areWhole = true;
    private AxisBinning? _binning;

    /// <summary>`N`, `pt`, `eta`, `azimuth`, `sphericity`, or the name of a kept column.</summary>
    /// <example>pt</example>
    public string Name => name;

    /// <summary>Whether it counts tracks, rather than events.</summary>
    /// <example>true</example>
    public bool IsOfTracks => isOfTracks;

    /// <summary>Null if it has none, or if that is not known.</summary>
    /// <example>GeV</example>
    public string? Unit => unit;

    /// <summary>The edges of its bins [low, high). They may leave out a few outliers.</summary>
    /// <example>[0, 0.5, 1]</example>
    public double[] Edges => _binning?.Edges ?? [];

    /// <summary>The tracks or events in each bin.</summary>
    /// <example>[41022, 20417]</example>
    public long[] Counts { get; private set; } = [];

    /// <summary>Those below the first bin.</summary>
    /// <example>0</example>
    public long Below { get; private set; }

    /// <summary>Those above the last bin.</summary>
    /// <example>120</example>
    public long Above { get; private set; }

    /// <summary>Those that have no value.</summary>
    /// <example>0</example>
    public long WithoutValue { get; private set; }

    private bool HasValues => _sample.Items.Count > 0;

    [MethodImpl(Compile.Hot)]
    internal void Add(double value)
    {
        if (_binning is null)
        {
            Survey(value);
        }
        else if (_binning.Find(value) is >= 0 and var bin)
        {
            Counts[bin]++;
        }
        else
        {
            WithoutValue += double.IsNaN(value) ? 1 : 0;
            Below += value < _binning.Edges[0] ? 1 : 0;
            Above += value >= _binning.Edges[^1] ? 1 : 0;
        }
    }

    /// <summary>Ends the first pass.</summary>
    internal void ChooseBins()
    {
        var (low, high) = HasValues ? Bulk() : (0, 0);
        var least = 1e-9 * Math.Max(Math.Abs(low), Math.Abs(high));
        var (first, width, bins) = (low, Math.Max((high - low) / Bins * (1 + 1e-9), least), Bins);
        if (_areWhole || low == high)
        {
            width = Math.Max(_areWhole ? Math.Ceiling((high - low + 1) / Bins) : Math.Abs(low) / 10, least);
            (first, bins) = (low - (_areWhole ? 0.5 : width / 2), (int)((high - low) / width) + 1);
        }

        _binning = new([.. Enumerable.Range(0, bins + 1).Select(edge => first + edge * Math.Max(width, 1e-300))]);
        Counts = new long[bins];
    }

    [MethodImpl(Compile.Inline)]
    private void Survey(double value)
    {
        // Beyond this, the differences between edges could overflow.
        if (Math.Abs(value) < 1e100)
        {
            _sample.Offer(value);
            (_min, _max) = (Math.Min(_min, value), Math.Max(_max, value));
            _areWhole &= double.IsInteger(value);
        }
    }

    /// <summary>The range without outliers, but with any end that is near anyway.</summary>
    private (double Low, double High) Bulk()
    {
        var sorted = _sample.Items.Order().ToList();
        var dropped = (int)(Outliers * sorted.Count);
        var (low, high) = (sorted[dropped], sorted[^(dropped + 1)]);
        var near = Math.Max((high - low) / 4, _areWhole ? 10 : 0);
        return (low - _min <= near ? _min : low, _max - high <= near ? _max : high);
    }
}
