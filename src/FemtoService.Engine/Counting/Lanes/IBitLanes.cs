namespace FemtoService.Engine.Counting.Lanes;

/// <summary>A vector as plain bits, on processors that can shift each lane by a distance of its own.</summary>
internal interface IBitLanes<TSelf>
    where TSelf : struct, IBitLanes<TSelf>
{
    /// <summary>
    /// Each lane holds an integer. The result has only bit (integer − first) set, or none if there is no such bit.
    /// </summary>
    static abstract TSelf BitAt(TSelf integers, int first);

    /// <summary>Adds three binary digits in every place. The sum's low digit replaces the first.</summary>
    /// <returns>The digits that carry.</returns>
    static abstract TSelf AddDigits(ref TSelf sum, TSelf second, TSelf third);

    /// <summary>How many lanes have a bit set.</summary>
    static abstract int LanesWithBit(TSelf values, int bit);
}
