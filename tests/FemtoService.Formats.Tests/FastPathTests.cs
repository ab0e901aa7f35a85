using System.Globalization;
using FemtoService.Engine.Events;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Tests;

/// <summary>What was written here for speed, held to the framework's own.</summary>
public class FastPathTests
{
    [Fact]
    public void A_plain_decimal_is_the_double_that_the_framework_reads()
    {
        var random = new Random(1);
        var taken = 0;
        for (var trial = 0; trial < 300_000; trial++)
        {
            var text = new string(random.GetItems("01234567890123456789012345678901234567899..-+e ".AsSpan(), random.Next(18)));
            text = random.Next(2) == 0 ? text : "-" + text;
            if (PlainDecimal.TryRead(text, '.', out var value))
            {
                taken++;
                var expected = double.Parse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);
                Assert.True(BitConverter.DoubleToInt64Bits(expected) == BitConverter.DoubleToInt64Bits(value), text);
            }
        }

        Assert.InRange(taken, 50_000, 250_000);
    }

    [Fact]
    public void Seen_keys_are_those_of_a_hash_set()
    {
        var random = new Random(1);
        ulong[] keys = [0, 256, ulong.MaxValue, .. Enumerable.Range(0, 50_000).Select(_ => 3 * (ulong)random.NextInt64())];
        var (expected, actual) = (new HashSet<ulong>(), new SeenKeys());

        Assert.All([.. random.GetItems(keys, 100_000), .. keys, .. keys], key => Assert.Equal(expected.Add(key), actual.Add(key)));
    }
}
