using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// Counts triplets in small events, where lists of neighbors would leave most lanes empty. Tracks 2 and 3 are a close
/// pair, track 1 runs along the lanes, and its Q² with the other two are rows of matrices.
/// </summary>
internal sealed class TripletsByMatrix<TLanes, TKey>(
    TrackColumns tracks, Batch<TLanes> batch, ExactTriplets<TKey> exact)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, ITripletKey
{
    public const int MaxTracks = ClosePairs<TLanes>.MaxTracks;

    // That of two tracks with an mT of 2.5 GeV. Up to this, few triplets are in doubt.
    private const float SoftSlack = 1e-5f;

    private readonly ClosePairs<TLanes> _pairs = new(tracks, batch.Limit, batch.IsSliced);
    private readonly AlignedFloats _withSeconds = new(MaxTracks * TLanes.Count);
    private readonly AlignedFloats _withThirds = new(MaxTracks * TLanes.Count);
    private readonly ExactTriplets<TKey> _exact = exact;

    [MethodImpl(Compile.Hot)]
    public void Count(in TripletRuns runs, Collector into)
    {
        _pairs.Find(runs);
        var ofSeconds = tracks.LargestSlack<TLanes>(runs.Seconds);
        var ofThirds = runs.HasSiblings ? ofSeconds : tracks.LargestSlack<TLanes>(runs.Thirds);
        ref var withSeconds = ref _withSeconds[0];
        ref var withThirds = ref runs.HasSiblings ? ref withSeconds : ref _withThirds[0];
        for (var first = runs.Firsts.Start; first < runs.Firsts.End && _pairs.Count > 0; first += TLanes.Count)
        {
            var firsts = runs.Firsts.From(first, TLanes.Count);
            var ofFirsts = tracks.LargestSlack<TLanes>(firsts);
            var slack12 = FillMatrix(firsts, runs.Seconds, runs.IsOneEvent, ofFirsts + ofSeconds, ref withSeconds);
            var slack13 = runs.HasSiblings
                ? slack12
                : FillMatrix(firsts, runs.Thirds, isOneEvent: false, ofFirsts + ofThirds, ref withThirds);
            var slack = slack12 + _pairs.Slack + slack13;
            for (var pair = 0; pair < _pairs.Count; pair += Batch.MaxVectors)
            {
                var pairs = MemoryMarshal.CreateSpan(ref _pairs[pair], Math.Min(Batch.MaxVectors, _pairs.Count - pair));
                var entries = batch.IsSliced
                    ? Pack<Yes>(first, pairs, ref withSeconds, ref withThirds, slack)
                    : Pack<No>(first, pairs, ref withSeconds, ref withThirds, slack);
                batch.CountWithOneSlack(entries, slack, new Block(this, in runs, first, pair), into);
            }
        }
    }

    /// <summary>Writes a vector of Q² for each row, and returns a slack for them all.</summary>
    /// <param name="firsts">The tracks in the lanes. Where they give no pair, Q² is infinite.</param>
    /// <param name="rows">The tracks of the rows.</param>
    /// <param name="isOneEvent">Whether a row pairs only with the tracks before it.</param>
    /// <param name="slack">The largest of any such pair.</param>
    /// <param name="matrix">Receives the vectors.</param>
    [MethodImpl(Compile.Inline)]
    private float FillMatrix(in TrackRun firsts, in TrackRun rows, bool isOneEvent, float slack, ref float matrix)
    {
        if (isOneEvent || slack > SoftSlack)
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
        var vector = TrackLanes<TLanes>.Load(ref tracks[firsts.Start], stride);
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
        var vector = TrackLanes<TLanes>.Load(ref tracks[firsts.Start], stride);
        var open = LaneMath.LimitFor(firsts.Length, TLanes.Broadcast(batch.Limit));
        var lanesBeforeRow = rows.Start - firsts.Start;
        var largestSlack = default(TLanes);
        foreach (ref var row in MemoryMarshal.CreateSpan(ref tracks[rows.Start], rows.Length))
        {
            var track = TrackLanes<TLanes>.Broadcast(ref row, stride);
            var square = TLanes.Max(track.QSquared(vector), default);
            var slack = track.Slack + vector.Slack;
            var excess = square - (isOneEvent ? LaneMath.LimitFor(lanesBeforeRow++, open) : open);
            var isClose = new Below<TLanes>(excess, slack);
            largestSlack = TLanes.Max(largestSlack, TLanes.Choose(isClose, slack, default));
            TLanes.Store(TLanes.Choose(isClose, square, TLanes.Broadcast(float.PositiveInfinity)), ref matrix);
            matrix = ref Unsafe.Add(ref matrix, TLanes.Count);
        }

        return TLanes.Largest(largestSlack);
    }

    [MethodImpl(Compile.Leaf)]
    private nint Pack<TSliced>(int first, Span<float> pairs, ref float withSeconds, ref float withThirds, float slack)
        where TSliced : struct, IFlag
    {
        var firsts = TrackLanes<TLanes>.Load(ref tracks[first], tracks.Stride);
        var packer = new Packer<TLanes, TSliced>(batch);
        var limit = new CommonLimit<TLanes>(batch.Limit, slack);
        foreach (ref var pair in pairs)
        {
            var (second, third) = ClosePairs<TLanes>.PlacesOf(ref pair);
            var key = TKey.Estimate(
                TLanes.Load(in withSeconds, second), TLanes.Broadcast(pair), TLanes.Load(in withThirds, third));
            var sliceKey = !TSliced.IsSet ? default : firsts.PtSquaredWith(
                TLanes.Broadcast(Unsafe.Add(ref pair, ClosePairs<TLanes>.SumX)),
                TLanes.Broadcast(Unsafe.Add(ref pair, ClosePairs<TLanes>.SumY)));
            packer.Add(key, limit, sliceKey);
        }

        return packer.EntriesOf(batch);
    }

    private readonly ref struct Block(
        TripletsByMatrix<TLanes, TKey> owner, ref readonly TripletRuns runs, int first, int firstPair) : IBlock
    {
        private readonly ref readonly TripletRuns _runs = ref runs;

        [MethodImpl(Compile.Hot)]
        public int ExactCell(int vector, int lane)
        {
            var (second, third) = ClosePairs<TLanes>.PlacesOf(ref owner._pairs[firstPair + vector]);
            return owner._exact.CellOf(
                _runs.Firsts.Tracks,
                first + lane,
                _runs.Seconds.Start + (int)second / TLanes.Count,
                _runs.Thirds.Start + (int)third / TLanes.Count);
        }
    }
}
