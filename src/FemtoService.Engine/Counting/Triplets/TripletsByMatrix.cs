using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// Counts triplets in small events, where lists of neighbors would leave most lanes empty. Tracks 2 and 3 are a close
/// pair, track 1 runs along the lanes, and its Q² with the other two are rows of matrices.
/// </summary>
internal sealed class TripletsByMatrix<TLanes, TKey, TPair>(
    TrackColumns ofFirsts, TrackColumns tracks, Batch<TLanes> batch, ExactTriplets<TKey> exact)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IGhpKey
    where TPair : struct, IPairKey
{
    // That of two tracks with an mT of 2.5 GeV. Up to this, few triplets are in doubt.
    private const float SoftSlack = 1e-5f;

    private readonly ClosePairs<TLanes, TKey> _pairs = new(batch);
    private readonly ExactTriplets<TKey> _exact = exact;

    [MethodImpl(Compile.Hot)]
    public void Count(in TripletRuns runs, Collector into)
    {
        _pairs.Find(tracks, runs.Seconds, runs.Thirds);
        var ofSeconds = tracks.LargestSlack<TLanes>(runs.Seconds);
        var ofThirds = runs.HasSiblings ? ofSeconds : tracks.LargestSlack<TLanes>(runs.Thirds);
        for (var first = runs.Firsts.Start; first < runs.Firsts.End && _pairs.Count > 0; first += TLanes.Count)
        {
            var firsts = runs.Firsts.From(first, TLanes.Count);
            var own = ofFirsts.LargestSlack<TLanes>(firsts);
            var slack12 = FillMatrix(firsts, runs.Seconds, runs.IsOneEvent, own + ofSeconds, ref _pairs.WithSeconds);
            var slack13 = runs.HasSiblings
                ? slack12
                : FillMatrix(firsts, runs.Thirds, isOneEvent: false, own + ofThirds, ref _pairs.WithThirds);
            var slack = slack12 + _pairs.Slack + slack13;
            for (var pair = 0; pair < _pairs.Count; pair += Batch.MaxVectors)
            {
                var entries = batch.HasWeights
                    ? _pairs.Pack(pair, ofFirsts, first, slack, WeightsOf(runs, first, into.Factor))
                    : _pairs.Pack(pair, ofFirsts, first, slack);
                var block = new Block(this, in runs, first, pair);
                batch.CountWithOneSlack(entries, slack, block, into);
                into.Waves?.AddTriplets(block, ref batch.Ledger);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private BlockWeights<TLanes> WeightsOf(in TripletRuns runs, int first, float factor) => new(
        ref tracks[TrackColumns.Weight, runs.Seconds.Start],
        ref tracks[TrackColumns.Weight, runs.Thirds.Start],
        TLanes.Load(in ofFirsts[TrackColumns.WeightWithEvent, first]) * TLanes.Broadcast(factor));

    /// <summary>Writes a vector of Q² for each row, and returns a slack for them all.</summary>
    /// <param name="firsts">The tracks in the lanes. Where they give no pair, Q² is infinite.</param>
    /// <param name="rows">The tracks of the rows.</param>
    /// <param name="isOneEvent">Whether a row pairs only with the tracks before it.</param>
    /// <param name="slack">The largest of any such pair.</param>
    /// <param name="matrix">Receives the vectors.</param>
    [MethodImpl(Compile.Inline)]
    private float FillMatrix(in TrackRun firsts, in TrackRun rows, bool isOneEvent, float slack, ref float matrix)
    {
        // The slack of 2k* does not follow from that of the tracks.
        if (isOneEvent || slack > SoftSlack || typeof(TPair) != typeof(InvariantQKey))
        {
            return FillWithClosePairs(firsts, rows, isOneEvent, ref matrix);
        }

        FillWithAllPairs(firsts, rows, ref matrix);
        return slack;
    }

    [MethodImpl(Compile.Leaf)]
    private void FillWithAllPairs(in TrackRun firsts, in TrackRun rows, ref float matrix)
    {
        var stride = tracks.Stride;
        var vector = TrackLanes<TLanes>.Load(ref ofFirsts[firsts.Start], ofFirsts.Stride);
        var least = LaneMath.InfiniteAfter(firsts.Length, default(TLanes));
        foreach (ref var row in MemoryMarshal.CreateSpan(ref tracks[rows.Start], rows.Length))
        {
            TLanes.Store(TLanes.Max(TrackLanes<TLanes>.Broadcast(ref row, stride).QSquared(vector), least), ref matrix);
            matrix = ref Unsafe.Add(ref matrix, TLanes.Count);
        }
    }

    /// <summary>Distant pairs become infinite too, so a hard track's slack counts only if it has a neighbor.</summary>
    [MethodImpl(Compile.Leaf)]
    private float FillWithClosePairs(in TrackRun firsts, in TrackRun rows, bool isOneEvent, ref float matrix)
    {
        var stride = tracks.Stride;
        var pair = default(PairLanes<TLanes>);
        pair.LoadB(ref ofFirsts[firsts.Start], ofFirsts.Stride);
        var open = LaneMath.LimitFor(firsts.Length, TLanes.Broadcast(batch.Limit));
        var lanesBeforeRow = rows.Start - firsts.Start;
        var largestSlack = default(TLanes);
        foreach (ref var row in MemoryMarshal.CreateSpan(ref tracks[rows.Start], rows.Length))
        {
            pair.BroadcastA(ref row, stride);
            var keys = TPair.Estimate(pair);
            var square = TLanes.Max(keys.First, default);
            var slack = keys.Slack;
            var excess = square - (isOneEvent ? LaneMath.LimitFor(lanesBeforeRow++, open) : open);
            var isClose = new Below<TLanes>(excess, slack);
            largestSlack = TLanes.Max(largestSlack, TLanes.Choose(isClose, slack, default));
            TLanes.Store(TLanes.Choose(isClose, square, TLanes.Broadcast(float.PositiveInfinity)), ref matrix);
            matrix = ref Unsafe.Add(ref matrix, TLanes.Count);
        }

        return TLanes.Largest(largestSlack);
    }

    private readonly ref struct Block(
        TripletsByMatrix<TLanes, TKey, TPair> owner, ref readonly TripletRuns runs, int first, int firstPair)
        : ITripletBlock
    {
        private readonly ref readonly TripletRuns _runs = ref runs;

        [MethodImpl(Compile.Hot)]
        public int ExactCell(int vector, int lane)
        {
            var tracks = TracksOf(vector, lane);
            return owner._exact.CellOf(_runs, tracks.First, tracks.Second, tracks.Third);
        }

        [MethodImpl(Compile.Inline)]
        public (int First, int Second, int Third) TracksOf(int vector, int lane)
        {
            var (second, third) = owner._pairs.TracksOf(firstPair + vector);
            return (first + lane, _runs.Seconds.Start + second, _runs.Thirds.Start + third);
        }
    }
}
