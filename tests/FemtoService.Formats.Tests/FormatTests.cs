using System.Text;

namespace FemtoService.Formats.Tests;

/// <summary>What holds for every format.</summary>
public class FormatTests
{
    public static TheoryData<string> Files => [.. Sample.AllNames];

    public static TheoryData<string> TextFiles => [.. Sample.AllNames.Where(name => name.Contains('.'))];

    [Theory]
    [InlineData("events.csv", "Csv", true)]
    [InlineData("aligned.txt", "Csv", true)]
    [InlineData("events.hepmc3", "Hepmc3", true)]
    [InlineData("events.hepmc2", "Hepmc2", true)]
    [InlineData("events.oscar2013", "Oscar2013", false)]
    [InlineData("events.oscar1997", "Oscar1997", false)]
    [InlineData("events.f13", "Urqmd", false)]
    [InlineData("events.f14", "Urqmd", false)]
    [InlineData("events.jsonl", "Jsonl", true)]
    [InlineData("events.json", "Jsonl", true)]
    [InlineData("events.scan", "Csv", true)]
    [InlineData("events.display", "Csv", true)]
    [InlineData("events.ampt", "Ampt", false)]
    [InlineData("events.jetscape", "Jetscape", false)]
    [InlineData("events.therminator", "Therminator", false)]
    [InlineData("events.afterburner", "Afterburner", false)]
    [InlineData("events.blocks", "Blocks", false)]
    [InlineData("smash", "Smash", false)]
    [InlineData("samples", "Afterburner", false)]
    [InlineData("npy", "Numpy", true)]
    [InlineData("npz", "Numpy", true)]
    [InlineData("rntuple", "Root", true)]
    [InlineData("root", "Root", true)]
    [InlineData("parquet", "Parquet", true)]
    public void Each_format_is_detected_and_gives_the_final_state_with_its_empty_event(string name, string format, bool hasVertex)
    {
        var result = Sample.Read(name);

        Assert.Equal((format, Sample.Listing), (result.Format.ToString(), result.Listing));
        Assert.Equal(hasVertex ? Sample.VertexZ : [double.NaN, double.NaN, double.NaN], result.VertexZ);
        Assert.Empty(result.Warnings);
        Assert.Equal(1, result.Progress[^1]);
    }

    [Theory]
    [MemberData(nameof(TextFiles))]
    public void Line_ends_and_encodings_make_no_difference(string name)
    {
        var text = Sample.Text(name);
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];

        Assert.All(
            [text.ReplaceLineEndings("\r\n"), text.ReplaceLineEndings("\r"), text.TrimEnd(), text + "\n\n", text.ReplaceLineEndings(" \n\n")],
            variant => Assert.Equal(Sample.Listing, Sample.Read(name, variant).Listing));
        Assert.All(encodings, encoding => Assert.Equal(Sample.Listing, Sample.Read(name, [.. encoding.Preamble, .. encoding.GetBytes(text)]).Listing));
        Assert.Equal(Sample.Listing, Sample.Read(name, Encoding.Unicode.GetBytes(text)).Listing);
    }

    [Theory]
    [MemberData(nameof(TextFiles))]
    public void Concatenated_files_keep_their_events_apart_and_the_repeats_are_counted(string name)
    {
        var result = Sample.Read(name, Sample.Text(name) + "\uFEFF" + Sample.Text(name) + Sample.Text(name));

        Assert.Equal(Sample.Times(3), result.Listing);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("4 events are repeated", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("root")]
    [InlineData("rntuple")]
    [InlineData("parquet")]
    [InlineData("npy")]
    [InlineData("npz")]
    public void Concatenated_binary_files_are_refused(string name) =>
        Assert.Contains("joined end to end", ReadResult.Refusal([.. Sample.Bytes(name), .. Sample.Bytes(name)]));

    // A table alone has no way to show that it was cut.
    [LongTheory]
    [MemberData(nameof(Files))]
    public void A_file_cut_anywhere_is_refused_or_has_only_whole_events(string name)
    {
        var (whole, refusals) = (Sample.Bytes(name), 0);
        for (var length = 1; length < whole.Length; length++)
        {
            try
            {
                var result = Sample.Read(name, whole[..length]);
                var isWhole = $"{Sample.Listing} ".StartsWith($"{result.Listing} ", StringComparison.Ordinal);
                var isToldOf = result.Warnings.Exists(warning => warning.Contains("last number may be cut off", StringComparison.Ordinal))
                    || (result.Events.Count == 1 && result.Warnings.Count > 0 && result.Format is EventFormat.Oscar2013 or EventFormat.Urqmd);
                Assert.True(isWhole || isToldOf || result.Format == EventFormat.Csv, $"Cut at {length}: {result.Listing}");
            }
            catch (EventFileException)
            {
                refusals++;
            }
        }

        Assert.InRange(refusals, whole.Length / 2, whole.Length);
    }

    [Fact]
    public void Files_of_different_formats_make_one_dataset()
    {
        var result = new ReadResult([.. Sample.Names.Select(name => ReadResult.File(name, Sample.Bytes(name)))]);

        Assert.Equal(Sample.Times(Sample.Names.Length), result.Listing);
        Assert.Equal(Enum.GetValues<EventFormat>().Except([EventFormat.Blocks]), result.Formats.Order());
    }

    [Theory]
    [InlineData("\u0089HDF\r\n\u001A\n", "HDF5")]
    [InlineData("<LesHouchesEvents version=\"1.0\">\n", "Les Houches")]
    [InlineData("# OSC1999A\n# final_id_p_x\n", "OSCAR1999A")]
    [InlineData("HepMC::Version 2\nHepMC::IO_Ascii-START_EVENT_LISTING\n", "IO_Ascii")]
    [InlineData("7z\u00BC\u00AF'\u001C", "7z")]
    [InlineData("\u0080\u0005\u0095abc\0", "pickle")]
    [InlineData("#\tJETSCAPE_FINAL_STATE\tQnVector\t\n", "JETSCAPE's flow vectors")]
    [InlineData("#\tJETSCAPE_FINAL_STATE\tv2\t|\tN\n#\tEvent\t1\tweight\t1\tEPangle\t0\tN_partons\t3\n", "JETSCAPE's partons")]
    [InlineData("""{"event":{"0":1},"px":{"0":0.1}}""", "orient='records'")]
    [InlineData("""{"columns":["event","px"],"index":[0],"data":[[1,0.1]]}""", "orient='records'")]
    [InlineData("[[1,0.1,0.2,0.3,1]]", "lists of numbers that have no names")]
    [InlineData("pdg px py pz\nEvent 1\n211 1 0 0\n", "columns=pdg:1,px:2")]
    [InlineData("1 2 3 4 5\n", "columns=event:1,px:2")]
    [InlineData("\u007FELF\0\0\0\0", "binary")]
    [InlineData("Dear colleague", "in no format that is read")]
    [InlineData(" \n", "The file is empty.")]
    public void What_is_not_read_is_named(string start, string name) => Assert.Contains(name, ReadResult.Refusal(Encoding.Latin1.GetBytes(start)));

    [Fact]
    public void A_format_option_that_contradicts_the_content_is_refused()
    {
        Assert.Contains("hepmc2, not hepmc3", ReadResult.Refusal(Sample.Bytes("events.hepmc2"), new() { Format = EventFormat.Hepmc3 }));
        Assert.Contains("text, not root", ReadResult.Refusal(Sample.Bytes("events.csv"), new() { Format = EventFormat.Root }));
    }

    [Theory]
    [InlineData("events.csv")]
    [InlineData("events.f14")]
    [InlineData("events.ampt")]
    [InlineData("smash")]
    public void An_option_without_effect_gets_a_warning(string name) => Assert.Equal(
        4, new ReadResult(Sample.Bytes(name), new() { Tree = "a", Collection = "b", Members = "c", EventStart = "5" })
            .Warnings.Count(warning => warning.EndsWith("not used.", StringComparison.Ordinal)));
}
