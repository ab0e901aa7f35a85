using FemtoService.Formats.Root;

namespace FemtoService.Formats.Tests;

/// <summary>The files that Fixtures/Root/fixtures.C writes with ROOT, whose values follow from a formula.</summary>
public class WrittenByRootTests
{
    private static readonly byte[] Encodings = Sample.Bytes("Root/encodings.root");

    [Fact]
    public void An_RNTuple_gives_every_value_in_every_encoding_across_pages_clusters_and_groups()
    {
        string[] floats = ["truncated", "quantized", "half", "alternating", "projected"];
        var events = Enumerable.Range(0, 4000).ToList();

        var result = new ReadResult(
            Encodings, new() { TrackColumns = $"flag,{string.Join(',', floats)}", EventColumns = "small,pair,nTrack,late,lateList,event" });

        AssertTracks(result, events.Count, floats);
        Assert.Equal(events.SelectMany(e => Enumerable.Range(0, e % 5).Select(track => (e + track) % 3 == 0 ? 1.0 : 0)), result.TrackColumns["flag"]);
        Assert.Equal(events.Select(e => e % 3 == 0 ? double.NaN : Value(e, 0, 4)), result.VertexZ);
        Assert.Equal(events.Select(e => (double)-(e % 100)), result.EventColumns["small"]);
        Assert.Equal(events.Select(e => (double)-e), result.EventColumns["pair"]);
        Assert.Equal(events.Select(e => (double)e), result.EventColumns["event"]);
        Assert.Equal(events.Select(e => (double)(e % 5)), result.EventColumns["nTrack"]);
        Assert.Equal(events.Select(e => e < 2000 ? 0.0 : e), result.EventColumns["late"]);
        Assert.Equal(events.Select(e => e < 2000 ? double.NaN : e), result.EventColumns["lateList"]);
    }

    [Fact]
    public void A_name_may_be_given_with_ATLASs_colon() => AssertTracks(
        new ReadResult(Encodings, new() { Collection = "TrackAux:", Columns = "px:TrackAux:px" }), 4000);

    [Theory]
    [InlineData("label", "'label' is text")]
    [InlineData("hits", "'hits' is nested lists")]
    public void A_field_that_is_not_read_is_named(string name, string message) =>
        Assert.Contains(message, ReadResult.Refusal(Encodings, new() { EventColumns = name }));

    [Fact]
    public void A_changed_bit_in_an_RNTuple_never_gives_other_events()
    {
        var listing = new ReadResult(Encodings).Listing;
        List<string> refusals = [];
        for (var at = 0; at < Encodings.Length; at += 211)
        {
            byte[] changed = [.. Encodings[..at], (byte)(Encodings[at] ^ 4), .. Encodings[(at + 1)..]];
            var failure = Record.Exception(() => Assert.Equal(listing, new ReadResult(changed).Listing));
            refusals.AddRange(failure is null ? [] : [Assert.IsType<EventFileException>(failure).Message]);
        }

        // The rest of the changes fall on fields that are not read.
        Assert.Contains(refusals, message => message.Contains("page fails its checksum", StringComparison.Ordinal));
        Assert.InRange(refusals.Count, 1, Encodings.Length / 211 / 2);
    }

    [Fact]
    public void Each_envelope_is_held_to_its_checksum_and_an_unknown_feature_is_refused()
    {
        var whole = Sample.Bytes("rntuple");
        byte[] Changed(int at) => [.. whole[..at], (byte)(whole[at] ^ 1), .. whole[(at + 1)..]];
        var envelopes = NTupleSeals.Envelopes(whole).ToList();

        Assert.Equal(3, envelopes.Count);
        Assert.All(envelopes, envelope => Assert.Contains("fails its checksum", ReadResult.Refusal(Changed(envelope.Start + 30))));
        Assert.Contains("a feature of a later format", ReadResult.Refusal(NTupleSeals.Renewed(whole, Changed(envelopes[0].Start + 8))));
    }

    [Theory]
    [InlineData("objects")]
    [InlineData("members")]
    [InlineData("leaves")]
    public void Double32_and_Float16_are_read_in_every_packing(string tree) =>
        AssertTracks(new ReadResult(Sample.Bytes("Root/packed.root"), new() { Tree = tree, TrackColumns = "a,b" }), 20, "a", "b");

    // The bytes are those that ROOT's WriteDouble32 and WriteFloat16 give for -0.7531.
    [Theory]
    [InlineData("[0,0,14]", false, "7EA066", 4e-5)]
    [InlineData("[0,0,15]", false, "BF40CB29", 1e-7)]
    [InlineData("[0,0,15]", true, "7E2819", 2e-4)]
    [InlineData("momentum [GeV/c]", false, "BF40CB29", 1e-7)]
    [InlineData("[n][m][0,1,8]", false, "BF40CB29", 1e-7)]
    [InlineData("[1,0,10]", false, "7E0A06", 5e-4)]
    [InlineData("[2,2]", true, "7E000A", 4e-3)]
    [InlineData("[-pi,pi,10]", false, "00000185", 4e-3)]
    [InlineData("[-pi/2,pi/2,12]", true, "0000042A", 4e-4)]
    [InlineData("[-pi/4,pi/4]", false, "0543873C", 1e-9)]
    public void A_range_means_what_it_does_to_ROOT(string comment, bool isFloat16, string bytes, double halfAStep)
    {
        var (type, number) = (PackedFloats.Of(comment, isFloat16)!, new double[1]);

        type.Decode(Convert.FromHexString(bytes), type.Size, number);

        Assert.Equal(bytes.Length / 2, type.Size);
        Assert.Equal(-0.7531, number[0], halfAStep);
    }

    private static double Value(int number, int track, int column) => ((7 * number + 13 * track + 29 * column) % 127 - 63) / 8.0;

    private static void AssertTracks(ReadResult result, int events, params string[] kept)
    {
        var places = Enumerable.Range(0, events).SelectMany(e => Enumerable.Range(0, e % 5).Select(track => (Event: e, Track: track))).ToList();

        Assert.Equal(Enumerable.Range(0, events).Select(e => e % 5), result.Events.Select(tracks => tracks.Length));
        Assert.Equal(
            places.Select(p => (p.Track % 2 == 0 ? 211 : -321, Value(p.Event, p.Track, 0), Value(p.Event, p.Track, 1), Value(p.Event, p.Track, 2))),
            result.Events.SelectMany(tracks => tracks).Select(track => (track.Pdg, track.Momentum.Px, track.Momentum.Py, track.Momentum.Pz)));
        Assert.All(kept, name => Assert.Equal(places.Select(p => Value(p.Event, p.Track, 3)), result.TrackColumns[name]));
    }
}
