namespace FemtoService.Formats.Tests;

/// <summary>particle_samples.bin, which has no signature.</summary>
public class BinarySampleTests
{
    private static readonly byte[] File = Sample.Bytes("samples");

    [Fact]
    public void It_is_known_also_after_empty_events_and_offers_its_other_fields()
    {
        var result = new ReadResult([.. new byte[8], .. File, .. File], new() { TrackColumns = "t" });

        Assert.Equal($"[] [] {Sample.Times(2)}", result.Listing);
        Assert.Equal(Enumerable.Repeat(9.0, 8), result.TrackColumns["t"]);
    }

    [Fact]
    public void A_wrong_count_does_not_turn_other_bytes_into_particles() =>
        Assert.Contains("cut off or damaged", ReadResult.Refusal([3, .. File[1..]]));
}
