using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// The pairs of tracks 2 and 3 that are close enough to be part of a combination in range. Each is combined with a
/// vector of further tracks or pairs, whose keys with those two are rows of matrices.
/// </summary>
internal sealed class ClosePairs<TLanes, TKey>(Batch<TLanes> batch)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IGhpKey
{
    /// <summary>The most candidates for track 2, and for track 3.</summary>
    public const int MaxTracks = 64;

    // After a pair's key come its two tracks' places, and the components of its summed pT, each in a column.
    private const int Places = Stride;
    private const int SumX = 2 * Stride;
    private const int SumY = 3 * Stride;

    private const int Stride = MaxTracks * MaxTracks + 5 * LaneMath.Padding;
    private const int ThirdPlace = 1 << 16;

    private readonly AlignedFloats _columns = new(4 * Stride);
    private readonly AlignedFloats _withSeconds = new(MaxTracks * TLanes.Count);
    private readonly AlignedFloats _withThirds = new(MaxTracks * TLanes.Count);
    private bool _areOfOneRun;

    public int Count { get; private set; }

    /// <summary>The largest slack of any of their Q², unless they were found around a pivot.</summary>
    public float Slack { get; private set; }

    /// <summary>The caller writes a vector here for each candidate for track 2.</summary>
    public ref float WithSeconds => ref _withSeconds[0];

    /// <summary>The same for track 3. If both have the same candidates, this is the same matrix.</summary>
    public ref float WithThirds => ref _areOfOneRun ? ref _withSeconds[0] : ref _withThirds[0];

    /// <summary>A pair's key.</summary>
    public ref float this[int pair] => ref _columns[pair];

    /// <summary>The numbers of a pair's tracks among their candidates.</summary>
    [MethodImpl(Compile.Inline)]
    public (int Second, int Third) TracksOf(int pair)
    {
        var (second, third) = RowsOf(ref _columns[pair]);
        return ((int)((nuint)second / (nuint)TLanes.Count), (int)((nuint)third / (nuint)TLanes.Count));
    }

    /// <summary>Finds the pairs between two events, or within one. Their key is their Q².</summary>
    [MethodImpl(Compile.Leaf)]
    public void Find(TrackColumns tracks, in TrackRun seconds, in TrackRun thirds)
    {
        var (hasSiblings, packsSums) = (seconds.Is(thirds), batch.IsSliced);
        var stride = tracks.Stride;
        var step = TLanes.Broadcast(ThirdPlace * TLanes.Count);
        var largestSlack = default(TLanes);
        ref var next = ref _columns[0];
        for (var second = 0; second < seconds.Length; second += TLanes.Count)
        {
            // Within one event, a track pairs only with the lanes before it.
            var third = hasSiblings ? second + 1 : 0;
            var vector = TrackLanes<TLanes>.Load(ref tracks[seconds.Start + second], stride);
            var open = LaneMath.LimitFor(seconds.Length - second, TLanes.Broadcast(batch.Limit));
            var places = PlacesFrom(second, third);
            ref var row = ref tracks[thirds.Start + third];
            for (var end = thirds.Length; third < end; third++)
            {
                var track = TrackLanes<TLanes>.Broadcast(ref row, stride);
                var square = TLanes.Max(track.QSquared(vector), default);
                var slack = track.Slack + vector.Slack;
                var excess = square - (hasSiblings ? LaneMath.LimitFor(third - second, open) : open);
                var isClose = new Below<TLanes>(excess, slack);
                largestSlack = TLanes.Max(largestSlack, TLanes.Choose(isClose, slack, default));
                next = ref Append(ref next, isClose, square, places, packsSums, track.X + vector.X, track.Y + vector.Y);
                row = ref Unsafe.Add(ref row, 1);
                places += step;
            }
        }

        Finish(ref next, hasSiblings);
        Slack = TLanes.Largest(largestSlack);
    }

    /// <summary>Finds the pairs among a pivot's neighbors. Their key and their pT include the pivot.</summary>
    /// <param name="pivot">Its px and py.</param>
    /// <param name="seconds">Some of its neighbors.</param>
    /// <param name="thirds">The same ones, or others.</param>
    /// <param name="slack">That of any key.</param>
    [MethodImpl(Compile.Leaf)]
    public void FindAround(
        (float X, float Y) pivot, NeighborRun<TLanes> seconds, NeighborRun<TLanes> thirds, float slack)
    {
        var (areOfOneRun, packsSums) = (seconds.Is(thirds), batch.IsSliced);
        var stride = thirds.Of.Stride;
        var step = TLanes.Broadcast(ThirdPlace * TLanes.Count);
        var limit = TLanes.Broadcast(batch.Limit + slack);
        ref var next = ref _columns[0];
        for (var second = 0; second < seconds.Length; second += TLanes.Count)
        {
            var third = areOfOneRun ? second + 1 : 0;
            var vector = TrackLanes<TLanes>.Load(ref seconds.Of[seconds.Start + second], seconds.Of.Stride);
            var toPivot = TLanes.Load(in seconds.Of[Neighbors<TLanes>.QSquared, seconds.Start + second]);
            var sumX = vector.X + TLanes.Broadcast(pivot.X);
            var sumY = vector.Y + TLanes.Broadcast(pivot.Y);
            var open = LaneMath.LimitFor(seconds.Length - second, limit);
            var places = PlacesFrom(second, third);
            ref var row = ref thirds.Of[thirds.Start + third];
            for (; third < thirds.Length; third++)
            {
                var track = TrackLanes<TLanes>.Broadcast(ref row, stride);
                var key = TKey.Join(
                    TKey.Join(toPivot, TLanes.Max(track.QSquared(vector), default)),
                    TLanes.Broadcast(Unsafe.Add(ref row, Neighbors<TLanes>.QSquared * stride)));
                var isClose = new Below<TLanes>(key, areOfOneRun ? LaneMath.LimitFor(third - second, open) : open);
                next = ref Append(ref next, isClose, key, places, packsSums, track.X + sumX, track.Y + sumY);
                row = ref Unsafe.Add(ref row, 1);
                places += step;
            }
        }

        Finish(ref next, areOfOneRun);
    }

    /// <summary>Fills the batch with as many pairs as it takes, and returns the number of its entries.</summary>
    /// <param name="firstPair">Where those pairs begin.</param>
    /// <param name="tracks">Holds the px and py that each lane adds.</param>
    /// <param name="firstLane">The row of the first lane.</param>
    /// <param name="slack">That of any key.</param>
    [MethodImpl(Compile.Inline)]
    public nint Pack(int firstPair, Columns tracks, int firstLane, float slack) => batch.IsSliced
        ? Pack<Yes, No>(From(firstPair), ref tracks[firstLane], tracks.Stride, slack, weights: default)
        : Pack<No, No>(From(firstPair), ref tracks[firstLane], tracks.Stride, slack, weights: default);

    /// <summary>The same, with a weight for each entry.</summary>
    [MethodImpl(Compile.Inline)]
    public nint Pack(int firstPair, Columns tracks, int firstLane, float slack, in BlockWeights<TLanes> weights) =>
        batch.IsSliced
            ? Pack<Yes, Yes>(From(firstPair), ref tracks[firstLane], tracks.Stride, slack, weights)
            : Pack<No, Yes>(From(firstPair), ref tracks[firstLane], tracks.Stride, slack, weights);

    /// <summary>Where the rows of a pair's tracks begin in the matrices.</summary>
    [MethodImpl(Compile.Inline)]
    private static (nint Second, nint Third) RowsOf(ref float pair)
    {
        ref var halves = ref Unsafe.As<float, ushort>(ref Unsafe.Add(ref pair, Places));
        return ((nint)(nuint)halves, (nint)(nuint)Unsafe.Add(ref halves, 1));
    }

    [MethodImpl(Compile.Inline)]
    private static TLanes PlacesFrom(int second, int third) =>
        (TLanes.LaneNumbers + TLanes.Broadcast(second + third * ThirdPlace)) * TLanes.Broadcast(TLanes.Count);

    [MethodImpl(Compile.Inline)]
    private static ref float Append(
        ref float next, Below<TLanes> isClose, TLanes keys, TLanes places, bool packsSums, TLanes sumX, TLanes sumY)
    {
        var order = TLanes.PackingOrder(isClose, out var lanes);
        LaneMath.StorePacked(keys, order, ref next);
        LaneMath.StorePacked(TLanes.ToIntegers(places), order, ref next, Places);
        if (packsSums)
        {
            LaneMath.StorePacked(sumX, order, ref next, SumX);
            LaneMath.StorePacked(sumY, order, ref next, SumY);
        }

        return ref Unsafe.Add(ref next, LaneMath.CountOf(lanes));
    }

    [MethodImpl(Compile.Inline)]
    private void Finish(ref float end, bool areOfOneRun)
    {
        Count = (int)(Unsafe.ByteOffset(ref _columns[0], ref end) / sizeof(float));
        _areOfOneRun = areOfOneRun;
    }

    [MethodImpl(Compile.Inline)]
    private Span<float> From(int firstPair) =>
        MemoryMarshal.CreateSpan(ref _columns[firstPair], Math.Min(Batch.MaxVectors, Count - firstPair));

    [MethodImpl(Compile.Leaf)]
    private nint Pack<TSliced, TWeighted>(
        Span<float> pairs, ref float lanes, nint stride, float slack, in BlockWeights<TLanes> weights)
        where TSliced : struct, IFlag
        where TWeighted : struct, IFlag
    {
        ref var withSeconds = ref WithSeconds;
        ref var withThirds = ref WithThirds;
        ref var ofSeconds = ref weights.OfSeconds;
        ref var ofThirds = ref weights.OfThirds;
        var ofLanes = weights.OfLanes;
        var tracks = TrackLanes<TLanes>.Load(ref lanes, stride);
        var packer = new Packer<TLanes, TSliced>(batch);
        var limit = new CommonLimit<TLanes>(batch.Limit, slack);
        foreach (ref var pair in pairs)
        {
            var (second, third) = RowsOf(ref pair);
            var key = TKey.Join(
                TKey.Join(TLanes.Load(in withSeconds, second), TLanes.Broadcast(pair)),
                TLanes.Load(in withThirds, third));
            var sliceKey = !TSliced.IsSet ? default : tracks.PtSquaredWith(
                TLanes.Broadcast(Unsafe.Add(ref pair, SumX)), TLanes.Broadcast(Unsafe.Add(ref pair, SumY)));
            if (TWeighted.IsSet)
            {
                var ofPair = TLanes.Broadcast(Unsafe.Add(ref ofSeconds, (nuint)second / (nuint)TLanes.Count))
                    * TLanes.Broadcast(Unsafe.Add(ref ofThirds, (nuint)third / (nuint)TLanes.Count));
                packer.Add(key, limit, sliceKey, ofPair * ofLanes);
            }
            else
            {
                packer.Add(key, limit, sliceKey);
            }
        }

        return packer.EntriesOf(batch);
    }
}
