namespace FemtoService.Formats.Tests;

/// <summary>
/// RNTuples from uproot 5.7.2, each written as file[name] = {"Track": tracks}. With t as the ak.zip of the sample, tracks
/// is t (plain), ak.pad_none(t, 3) (padded), t[[0, None, 2]] (missing), ak.mask(t, t.pdg > 0) (masked), or two copies of
/// t[:, None] in a row (nested).
/// </summary>
public class WrittenByUprootTests
{
    private static readonly byte[] File = Sample.Bytes("Root/uproot.root");

    [Theory]
    [InlineData("plain")]
    [InlineData("padded")]
    [InlineData("missing")]
    public void Missing_tracks_are_padding_and_a_missing_list_is_empty(string tree)
    {
        var result = new ReadResult(File, new() { Tree = tree });

        Assert.Equal((Sample.Listing, 0), (result.Listing, result.Warnings.Count));
    }

    // uproot leaves the masked values in the columns, and itself reads back the wrong tracks.
    [Fact]
    public void Masked_values_that_would_shift_the_others_are_refused() =>
        Assert.Contains("ak.drop_none", ReadResult.Refusal(File, new() { Tree = "masked" }));

    [Fact]
    public void Lists_of_lists_are_not_flattened() =>
        Assert.StartsWith("Entry 0: 'Track.px' has nested lists", ReadResult.Refusal(File, new() { Tree = "nested" }));
}
