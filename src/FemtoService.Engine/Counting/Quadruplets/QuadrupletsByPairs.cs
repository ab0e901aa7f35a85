using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Quadruplets;

/// <summary>
/// Counts quadruplets in small events, where a pivot has too few to pay for its lists of neighbors. Tracks 1 and 2 are
/// a close pair, and the close pairs of tracks 3 and 4 run along the lanes. No event may give tracks to both pairs.
/// </summary>
internal sealed class QuadrupletsByPairs<TLanes, TKey>(
    TrackColumns tracks, Batch<TLanes> batch, ExactQuadruplets<TKey> exact, QuadrupletVeto<TLanes>? veto)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IGhpKey
{
    // That of a track with an mT of 5 GeV. A harder one would put too many in doubt, though it has few neighbors.
    private const float SoftSlack = 2e-5f;

    private readonly ClosePairs<TLanes, TKey> _pairs = new(batch);
    private readonly PairColumns<TLanes> _lanes = new(tracks);
    private readonly ExactQuadruplets<TKey> _exact = exact;
    private readonly float[] _ofLanes = new float[TLanes.Count];

    /// <summary>Whether an event is small and soft enough.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Suits(in TrackRun run) =>
        run.Length <= ClosePairs<TLanes, TKey>.MaxTracks && tracks.LargestSlack<TLanes>(run) <= SoftSlack;

    [MethodImpl(Compile.Hot)]
    public void Count(in QuadrupletRuns runs, Collector into, WorkMeter meter)
    {
        var (firsts, seconds, thirds, fourths) = runs;
        var quadruplets = firsts.PairsWith(seconds) * thirds.PairsWith(fourths);
        if (quadruplets == 0)
        {
            return;
        }

        // Each track is in three of the six pairs.
        var slack = 3 * (tracks.LargestSlack<TLanes>(firsts) + tracks.LargestSlack<TLanes>(seconds)
            + tracks.LargestSlack<TLanes>(thirds) + tracks.LargestSlack<TLanes>(fourths));
        _pairs.Find(tracks, firsts, seconds);
        _lanes.Find(thirds, fourths, batch.Limit + slack);
        veto?.Prepare(firsts, runs, meter);
        veto?.ShutOutPairs(_pairs, runs, _lanes);
        for (var lane = 0; lane < _lanes.Count && _pairs.Count > 0; lane += TLanes.Count)
        {
            FillMatrix(firsts, lane, ref _pairs.WithSeconds);
            if (!seconds.Is(firsts))
            {
                FillMatrix(seconds, lane, ref _pairs.WithThirds);
            }

            veto?.ShutOutBetweenPairs(_pairs, runs, _lanes, lane);
            for (var pair = 0; pair < _pairs.Count; pair += Batch.MaxVectors)
            {
                var entries = batch.HasWeights
                    ? _pairs.Pack(pair, _lanes, lane, slack, WeightsOf(runs, lane, into.Factor))
                    : _pairs.Pack(pair, _lanes, lane, slack);
                batch.CountWithOneSlack(entries, slack, new Block(this, in runs, lane, pair), into);
            }
        }

        into.AddToTotal(quadruplets);
        meter.Add(quadruplets);
    }

    [MethodImpl(Compile.Inline)]
    private BlockWeights<TLanes> WeightsOf(in QuadrupletRuns runs, int firstLane, float factor)
    {
        for (var lane = 0; lane < Math.Min(TLanes.Count, _lanes.Count - firstLane); lane++)
        {
            var (third, fourth) = _lanes.TracksOf(firstLane + lane);
            _ofLanes[lane] = tracks[TrackColumns.Weight, third] * tracks[TrackColumns.WeightWithEvent, fourth];
        }

        return new(
            ref tracks[TrackColumns.Weight, runs.Firsts.Start],
            ref tracks[TrackColumns.Weight, runs.Seconds.Start],
            TLanes.Load(in _ofLanes[0]) * TLanes.Broadcast(factor));
    }

    /// <summary>
    /// Writes for each row the keys of its Q² with both tracks of each lane. Two rows make up a quadruplet's key, so
    /// each also holds its share of the lane's own Q², which is infinite after the last pair.
    /// </summary>
    [MethodImpl(Compile.Leaf)]
    private void FillMatrix(in TrackRun rows, int firstLane, ref float matrix)
    {
        var stride = tracks.Stride;
        var third = TrackLanes<TLanes>.Load(ref _lanes[PairColumns<TLanes>.First, firstLane], _lanes.Stride);
        var fourth = TrackLanes<TLanes>.Load(ref _lanes[PairColumns<TLanes>.Second, firstLane], _lanes.Stride);
        var share = TLanes.Broadcast((float)(1 / TKey.FactorFor(pairs: 2)));
        var own = LaneMath.InfiniteAfter(
            _lanes.Count - firstLane, share * TLanes.Load(in _lanes[PairColumns<TLanes>.QSquared, firstLane]));
        foreach (ref var row in MemoryMarshal.CreateSpan(ref tracks[rows.Start], rows.Length))
        {
            var track = TrackLanes<TLanes>.Broadcast(ref row, stride);
            var withBoth = TKey.Join(
                TLanes.Max(track.QSquared(third), default), TLanes.Max(track.QSquared(fourth), default));
            TLanes.Store(TKey.Join(withBoth, own), ref matrix);
            matrix = ref Unsafe.Add(ref matrix, TLanes.Count);
        }
    }

    private readonly ref struct Block(
        QuadrupletsByPairs<TLanes, TKey> owner, ref readonly QuadrupletRuns runs, int firstLane, int firstPair) : IBlock
    {
        private readonly ref readonly QuadrupletRuns _runs = ref runs;

        [MethodImpl(Compile.Hot)]
        public int ExactCell(int vector, int lane)
        {
            var (first, second) = owner._pairs.TracksOf(firstPair + vector);
            var (third, fourth) = owner._lanes.TracksOf(firstLane + lane);
            return owner._exact.CellOf(
                _runs.Firsts.Tracks, _runs.Firsts.Start + first, _runs.Seconds.Start + second, third, fourth);
        }
    }
}
