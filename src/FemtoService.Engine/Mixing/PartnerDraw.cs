using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// Draws an event's partners from the buffer, without reuse. The draw depends only on the seed, the subsample and the
/// event's place in it, so that any worker can start anywhere.
/// </summary>
internal sealed class PartnerDraw(MixingSpec mixing)
{
    private readonly int[] _inOrder = [.. Enumerable.Range(1, mixing.LeadIn - 1)];
    private readonly int[] _shuffled = new int[mixing.LeadIn - 1];

    /// <summary>How many events earlier each partner came: 4 × depth of them, or all of a smaller buffer.</summary>
    public ReadOnlySpan<int> Ages(int subsample, long index)
    {
        var state = Scramble(Scramble(Scramble((ulong)(mixing.Seed ?? 0)) + (ulong)subsample) + (ulong)index);
        var partners = Math.Min(4 * mixing.Depth, _shuffled.Length);
        _inOrder.CopyTo(_shuffled, 0);
        for (var next = 0; next < partners; next++)
        {
            state = Scramble(state);
            var chosen = next + (int)Math.BigMul(state, (ulong)(_shuffled.Length - next), out _);
            (_shuffled[next], _shuffled[chosen]) = (_shuffled[chosen], _shuffled[next]);
        }

        return _shuffled.AsSpan(0, partners);
    }

    // SplitMix64's output function. A library generator would be allocated for each event, and its stream could change
    // with the library's version.
    private static ulong Scramble(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
