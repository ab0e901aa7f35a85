using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// A track's momentum and emission point, or the difference of two, each with its components in space first. They are
/// in double precision: a phase is a small difference of large products, and points can lie 10¹³ fm apart.
/// </summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct WaveTrack(Vector256<double> momentum, Vector256<double> point)
{
    public readonly Vector256<double> Momentum = momentum;

    /// <summary>Its components in space are negated, so that a plain sum of products with a momentum is p·x.</summary>
    public readonly Vector256<double> Point = point;

    [MethodImpl(Compile.Inline)]
    public static WaveTrack operator -(in WaveTrack a, in WaveTrack b) =>
        new(a.Momentum - b.Momentum, a.Point - b.Point);

    /// <summary>The sum of each of four vectors. Together they take far fewer shuffles than one by one.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector256<double> Sums(
        Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
    {
        if (!Avx.IsSupported)
        {
            return Vector256.Create(Vector256.Sum(a), Vector256.Sum(b), Vector256.Sum(c), Vector256.Sum(d));
        }

        var first = Avx.UnpackLow(a, b) + Avx.UnpackHigh(a, b);
        var second = Avx.UnpackLow(c, d) + Avx.UnpackHigh(c, d);
        return Avx.Blend(first, second, 0b1100) + Avx.Permute2x128(first, second, 0x21);
    }
}

/// <summary>One track set of a lineup, with its emission points. Each track fills a cache line.</summary>
internal sealed class WaveTracks(int set)
{
    private const int FloatsPerTrack = 16;

    private AlignedFloats _rows = new(FloatsPerTrack);
    private int _capacity;

    /// <summary>Rows are read unchecked. There is room for any that was ever filled.</summary>
    public ref WaveTrack First => ref Unsafe.As<float, WaveTrack>(ref _rows[0]);

    /// <summary>Takes the tracks of that many events from position 0 on, in the rows that they have there.</summary>
    [MethodImpl(Compile.Hot)]
    public void Fill(Lineup lineup, int events)
    {
        var lined = lineup[set];
        if (_capacity < lined.Length)
        {
            _capacity = lined.Rows.Length;
            _rows = new(_capacity * FloatsPerTrack);
        }

        for (var position = 0; position < events; position++)
        {
            var row = lined.At(position).Start;
            foreach (var (x, y, z, t) in lineup.EventAt(position).PointsOf(set))
            {
                var (px, py, pz, energy) = lined.Rows[row].Momentum;
                Unsafe.Add(ref First, row++) =
                    new(Vector256.Create(px, py, pz, energy), Vector256.Create(-x, -y, -z, t));
            }
        }
    }
}

/// <summary>The pairs among some combinations, by their entries.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly ref struct WavePairs(Combinations combinations, WaveTracks particles, WaveTracks partners)
{
    private readonly ref int _seconds = ref combinations.Seconds[0];
    private readonly ref int _thirds = ref combinations.Thirds[0];
    private readonly ref WaveTrack _particles = ref particles.First;
    private readonly ref WaveTrack _partners = ref partners.First;

    [MethodImpl(Compile.Inline)]
    public ref readonly WaveTrack Particle(nint entry) =>
        ref Unsafe.Add(ref _particles, Unsafe.Add(ref _seconds, entry));

    [MethodImpl(Compile.Inline)]
    public ref readonly WaveTrack Partner(nint entry) => ref Unsafe.Add(ref _partners, Unsafe.Add(ref _thirds, entry));

    /// <summary>The four terms of q·Δx.</summary>
    [MethodImpl(Compile.Inline)]
    public Vector256<double> Terms(nint entry)
    {
        var apart = Particle(entry) - Partner(entry);
        return apart.Momentum * apart.Point;
    }
}
