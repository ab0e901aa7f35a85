using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Variables;
using static FemtoService.Engine.Tests.KernelCheck;

namespace FemtoService.Engine.Tests;

/// <summary>Every key in single precision must lie within its stated bound of the value in double precision.</summary>
public class PrecisionTests
{
    private const int Tracks = 256;

    private delegate double[] Exact(FourMomentum a, FourMomentum b);

    public static MatrixTheoryData<int, string> Cases => new([128, 256, 512], HardTracks.Names);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Keys_are_within_their_bounds(int bits, string source) => ForSeeds(2, random =>
    {
        SkipUnlessSupported(bits);
        Action<Func<double, FourMomentum>, Random> check = bits switch { 512 => CheckAll<Lanes512>, 256 => CheckAll<Lanes256>, _ => CheckAll<Lanes128> };
        check(HardTracks.Source(source, random), random);
    });

    private static void CheckAll<TLanes>(Func<double, FourMomentum> track, Random random)
        where TLanes : struct, ILanes<TLanes>
    {
        FourMomentum[] With(params double[] masses) => [.. Enumerable.Range(0, Tracks).Select(_ => track(masses[random.Next(masses.Length)]))];
        Exact Of(PairVariable variable) => (a, b) =>
            [.. variable.Axes.Select((_, axis) => variable.Of(variable.Coordinate.Of(a), variable.Coordinate.Of(b), axis))];

        foreach (var tracks in new[] { With(0.13957), With(0, 0.000511, 0.13957, 0.938, 3.7) })
        {
            Check<TLanes, InvariantQKey>(tracks, (a, b) => [Kinematics.QSquared(a, b)]);
            Check<TLanes, RestFrameQKey>(tracks, (a, b) => [Kinematics.RestFrameQSquared(a, b)]);
            Check<TLanes, OutSideLongKey>(tracks, (a, b) => Kinematics.OutSideLong(a, b) is var q ? [q.Out, q.Side, q.Long] : []);
            Check<TLanes, PlaneKey>(tracks, Of(new RapidityPlane()), new RapidityPlane());
            Assert.All(Variable.All.OfType<Separation>(), variable => Check<TLanes, SeparationKey>(tracks, Of(variable), variable));
        }
    }

    private static void Check<TLanes, TKey>(FourMomentum[] tracks, Exact exact, PairVariable? variable = null)
        where TLanes : struct, ILanes<TLanes>
        where TKey : struct, IPairKey
    {
        var selected = new SelectedEvent(1);
        Array.ConvertAll(tracks, momentum => new Track(momentum, 1)).CopyTo(selected.Resize(0, Tracks));
        var lined = new LinedUpTracks(0);
        lined.Fill([selected], positions: 1, lags: 0);
        var columns = new TrackColumns();
        columns.Fill(lined, variable?.Coordinate);

        var values = new float[5 * TLanes.Count];
        for (var row = 0; row < Tracks; row++)
        {
            for (var column = 0; column < Tracks; column += TLanes.Count)
            {
                var pair = new PairLanes<TLanes>
                {
                    A = TrackLanes<TLanes>.Broadcast(ref columns[row], columns.Stride),
                    B = TrackLanes<TLanes>.Load(ref columns[column], columns.Stride),
                    ExtraOfA = TLanes.Broadcast(columns[TrackColumns.Extra, row]),
                    ExtraOfB = TLanes.Load(in columns[TrackColumns.Extra, column]),
                    Period = TLanes.Broadcast((float)((variable as Separation)?.Period ?? 0)),
                };
                var keys = TKey.Estimate(pair);
                foreach (var (index, lanes) in new[] { keys.Slack, pair.A.PtSquaredWith(pair.B.X, pair.B.Y), keys.First, keys.Second, keys.Third }.Index())
                {
                    TLanes.Store(lanes, ref values[index * TLanes.Count]);
                }

                for (var lane = 0; lane < TLanes.Count; lane++)
                {
                    var (a, b) = (tracks[row], tracks[column + lane]);
                    var slack = values[lane];
                    foreach (var (index, value) in exact(a, b).Prepend((a + b).PtSquared).Index())
                    {
                        // A negative Q² counts as 0.
                        var key = values[(index + 1) * TLanes.Count + lane];
                        var error = Math.Abs((TKey.AreSquares ? Math.Max(key, 0) : key) - value);
                        if (!float.IsFinite(key) || !(slack >= Precision.Unbounded || error <= slack + Precision.Relative * Math.Abs(key)))
                        {
                            Assert.Fail($"{typeof(TKey).Name} {index} of {a} and {b} is {key} ± {slack}, and should be {value}.");
                        }
                    }
                }
            }
        }
    }
}
