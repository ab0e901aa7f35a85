using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Quadruplets;

/// <summary>
/// Counts the quadruplets of one pivot track as triplets among its neighbors. Tracks 2 and 3 are a pair that is close
/// together with the pivot, and track 4 runs along the lanes.
/// </summary>
internal sealed class QuadrupletsAroundPivot<TLanes, TKey>(
    TrackColumns tracks, Batch<TLanes> batch, ExactQuadruplets<TKey> exact, QuadrupletVeto<TLanes>? veto)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IGhpKey
{
    private const int MaxTracks = ClosePairs<TLanes, TKey>.MaxTracks;

    private readonly Neighbors<TLanes> _seconds = new(tracks, tracks, batch.Limit);
    private readonly Neighbors<TLanes> _thirds = new(tracks, tracks, batch.Limit);
    private readonly Neighbors<TLanes> _fourths = new(tracks, tracks, batch.Limit);
    private readonly ClosePairs<TLanes, TKey> _pairs = new(batch);
    private readonly float[] _ofFourths = new float[TLanes.Count];

    /// <param name="pivot">Its row in the lineup.</param>
    /// <param name="others">As <see cref="QuadrupletRuns.Around"/> gives them.</param>
    /// <param name="quadruplets">How many they make.</param>
    /// <param name="into">Takes the counts.</param>
    /// <param name="meter">Is told of the progress.</param>
    [MethodImpl(Compile.Hot)]
    public void Count(int pivot, in TripletRuns others, long quadruplets, Collector into, WorkMeter meter)
    {
        var thirds = others.HasSiblings ? _seconds : _thirds;
        var fourths = others.IsOneEvent ? _seconds : _fourths;
        _seconds.Gather<InvariantQKey>(pivot, others.Seconds);
        if (thirds != _seconds)
        {
            thirds.Gather<InvariantQKey>(pivot, others.Thirds);
        }

        if (fourths != _seconds)
        {
            fourths.Gather<InvariantQKey>(pivot, others.Firsts);
        }

        if (batch.HasWeights)
        {
            _seconds.Weigh();
            thirds.Weigh();
        }

        veto?.ShutOutNeighbors(pivot, _seconds, thirds, fourths);
        var block = new Block(exact, _pairs, others.Seconds.Tracks, pivot);

        // Each track is in three of the six pairs.
        var slack = 3 * (_seconds.Slack + thirds.Slack + fourths.Slack);
        var left = quadruplets;
        for (var second = 0; second < _seconds.Count && fourths.Count > 0; second += MaxTracks)
        {
            block.Seconds = _seconds.From(second, MaxTracks);
            for (var third = others.HasSiblings ? second : 0; third < thirds.Count; third += MaxTracks)
            {
                block.Thirds = thirds.From(third, MaxTracks);
                Count(ref block, fourths, slack, into);

                // In a large event, one pivot can take seconds.
                if (block.Thirds.Length == MaxTracks)
                {
                    var done = Math.Min(left, quadruplets / _seconds.Count / thirds.Count * block.Pairs);
                    meter.Add(done);
                    left -= done;
                }
            }
        }

        meter.Add(left);
    }

    [MethodImpl(Compile.Hot)]
    private void Count(ref Block block, Neighbors<TLanes> fourths, float slack, Collector into)
    {
        var (seconds, thirds) = (block.Seconds, block.Thirds);
        var pivot = (tracks[TrackColumns.X, block.Pivot], tracks[TrackColumns.Y, block.Pivot]);
        _pairs.FindAround(pivot, seconds, thirds, slack);
        veto?.ShutOutPairs(_pairs, seconds, thirds);
        var end = fourths == seconds.Of ? seconds.Start + seconds.Length : fourths.Count;
        for (var fourth = 0; fourth < end && _pairs.Count > 0; fourth += TLanes.Count)
        {
            block.Fourths = fourths.From(fourth, TLanes.Count);
            FillMatrix(seconds, block.Fourths, ref _pairs.WithSeconds);
            if (!thirds.Is(seconds))
            {
                FillMatrix(thirds, block.Fourths, ref _pairs.WithThirds);
            }

            veto?.ShutOutFourths(_pairs, seconds, thirds, block.Fourths);
            for (block.FirstPair = 0; block.FirstPair < _pairs.Count; block.FirstPair += Batch.MaxVectors)
            {
                var entries = batch.HasWeights
                    ? _pairs.Pack(block.FirstPair, fourths, fourth, slack, WeightsOf(block, into.Factor))
                    : _pairs.Pack(block.FirstPair, fourths, fourth, slack);
                batch.CountWithOneSlack(entries, slack, block, into);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private BlockWeights<TLanes> WeightsOf(in Block block, float factor)
    {
        for (var lane = 0; lane < block.Fourths.Length; lane++)
        {
            _ofFourths[lane] = tracks[TrackColumns.WeightWithEvent, block.Fourths.TrackOf(lane)];
        }

        return new(
            ref block.Seconds.Of[Neighbors<TLanes>.Weight, block.Seconds.Start],
            ref block.Thirds.Of[Neighbors<TLanes>.Weight, block.Thirds.Start],
            TLanes.Load(in _ofFourths[0]) * TLanes.Broadcast(tracks[TrackColumns.Weight, block.Pivot] * factor));
    }

    /// <summary>
    /// Writes a vector of keys for each row, which are infinite where the lanes give no pair. Two rows make up a key,
    /// so each holds its share of the lanes' Q² with the pivot.
    /// </summary>
    [MethodImpl(Compile.Leaf)]
    private static void FillMatrix(NeighborRun<TLanes> rows, NeighborRun<TLanes> lanes, ref float matrix)
    {
        var stride = rows.Of.Stride;
        var vector = TrackLanes<TLanes>.Load(ref lanes.Of[lanes.Start], lanes.Of.Stride);
        var share = TLanes.Broadcast((float)(1 / TKey.FactorFor(pairs: 2)));
        var open = LaneMath.InfiniteAfter(
            lanes.Length, share * TLanes.Load(in lanes.Of[Neighbors<TLanes>.QSquared, lanes.Start]));

        // Within one event, a row pairs only with the lanes before it.
        var isOneEvent = rows.Of == lanes.Of;
        var lanesBeforeRow = rows.Start - lanes.Start;
        foreach (ref var row in MemoryMarshal.CreateSpan(ref rows.Of[rows.Start], rows.Length))
        {
            var square = TLanes.Max(TrackLanes<TLanes>.Broadcast(ref row, stride).QSquared(vector), default);
            var toPivot = isOneEvent ? LaneMath.InfiniteAfter(lanesBeforeRow++, open) : open;
            TLanes.Store(TKey.Join(square, toPivot), ref matrix);
            matrix = ref Unsafe.Add(ref matrix, TLanes.Count);
        }
    }

    private struct Block(
        ExactQuadruplets<TKey> exact, ClosePairs<TLanes, TKey> pairs, LinedUpTracks lined, int pivot) : IBlock
    {
        public NeighborRun<TLanes> Seconds;
        public NeighborRun<TLanes> Thirds;
        public NeighborRun<TLanes> Fourths;
        public int FirstPair;

        public readonly int Pivot => pivot;

        public readonly long Pairs => Seconds.Length * Thirds.Length;

        [MethodImpl(Compile.Hot)]
        public readonly int ExactCell(int vector, int lane)
        {
            var (second, third) = pairs.TracksOf(FirstPair + vector);
            return exact.CellOf(lined, pivot, Seconds.TrackOf(second), Thirds.TrackOf(third), Fourths.TrackOf(lane));
        }
    }
}
