namespace FemtoService.Formats.Tests;

public class JsonLinesTests
{
    [Fact]
    public void An_event_number_that_repeats_gets_a_warning_also_if_it_stands_in_a_list() => new ReadResult("""
        {"run": [1], "event": [7], "px": [1], "py": [0], "pz": [0], "q": [1]}
        {"run": [1], "event": [7], "px": [2], "py": [0], "pz": [0], "q": [1]}
        {"run": [2], "event": [7], "px": [3], "py": [0], "pz": [0], "q": [1]}
        """).WarnsOnly("1 event repeats the event number");

    private const string Track = """{"px": 1, "py": 0, "pz": 0, "q": 1}""";

    [Theory]
    [InlineData("""{"px": [], "py": [], "pz": [], "charge": []}""", """{"px": [1], "py": [0], "pz": [0], "charge": [1]}""")]
    [InlineData("# Toy events\n[]", $"// The second\n[{Track}]")]
    [InlineData("""{"particles": null}""", $$"""{"particles": [{{Track}}, null]}""")]
    [InlineData("""{"Trk": {"pt": [], "eta": [], "phi": [], "pid": []}}""", """{"Trk": {"pt": [1], "eta": [0], "phi": ["0"], "pid": ["pi+"]}}""")]
    [InlineData("""{"tracks": []}""", """{"tracks": [{"momentum": {"x": 1, "y": 0, "z": 0}, "charge": 1}]}""")]
    [InlineData("""{"event": 9007199254740992}""", """{"event": 9007199254740993, "px": 1, "py": 0, "pz": 0, "q": 1}""")]
    public void Every_layout_gives_the_same_events_even_if_the_first_is_empty(string first, string second) =>
        Assert.Equal("[] [211 1 0 0]", new ReadResult($"{first}\n{second}\n").Listing);

    [Theory]
    [InlineData("""[{"event":0,"px":1,"py":0,"pz":0,"q":1,"dca":NaN},{"event":1,"px":2,"py":0,"pz":0,"q":1,"note":"a \"]}\\"}]""")]
    [InlineData("""[[{"px":1,"py":0,"pz":0,"q":1}],[{"px":2,"py":0,"pz":0,"q":1}]]""")]
    [InlineData("""[{"px":[1],"py":[0],"pz":[0],"q":[1]},{"px":[2],"py":[0],"pz":[0],"q":[1]}]""")]
    public void The_items_of_one_array_are_tracks_or_events(string text) => Assert.Equal("[211 1 0 0] [211 2 0 0]", new ReadResult(text).Listing);

    [Fact]
    public void An_array_of_any_length_is_read_through_its_escapes()
    {
        var rows = Enumerable.Range(1, 30_000)
            .Select(row => $$"""{"note":"{{new string('\\', 2 * (row % 7))}}\"}","event":{{row}},"px":{{row}}e-4,"py":0,"pz":0,"q":1}""");

        Assert.Equal((30_000, 30_000, 0), new ReadResult($"[{string.Join(',', rows)}]").Pions());
    }

    [Fact]
    public void A_property_that_some_tracks_lack_stays_with_its_own_track() => Assert.Equal(
        "[211 1 0 0, 321 2 0 0, 211 1 0 0]", new ReadResult($$"""[{{Track}}, {"px": 2, "py": 0, "pz": 0, "q": 1, "pdg": 321}, {{Track}}]""").Listing);

    [Fact]
    public void A_role_that_appears_only_late_is_not_ignored_in_silence()
    {
        var text = string.Concat(Enumerable.Repeat($"[{Track}]\n", 40_000)) + """[{"px": 2, "py": 0, "pz": 0, "q": 1, "status": 2}]""";

        Assert.StartsWith("Line 40001: 'status' first appears here", ReadResult.Refusal(text));
        Assert.Equal(40_001, new ReadResult(text, new() { Columns = "status:" }).Events.Count);
    }

    [Theory]
    [InlineData($$"""{"generator": "toy"}{{"\n"}}{"tracks": [{{Track}}]}""", "Line 1: there is no list 'tracks'.")]
    [InlineData($"[{Track}]\n[{Track}] [{Track}]", "Line 2: this is not one whole JSON value")]
    [InlineData($"[\n  {Track}\n]", "has no event column")]
    [InlineData($"[\n  [{Track}]\n  [{Track}]\n]", "Item 2: the array must hold objects or arrays with commas between them")]
    [InlineData($"[\n  [{Track}],\n  [{Track}]\n", "Item 2: the array does not end.")]
    [InlineData("""[{"px": 1, "py": 0, "pz": 0, "q": 1}, {"px": 1, "pz": 0, "q": 1}]""", "Line 1: py is missing")]
    [InlineData("""[{"px": 1, "py": "a", "pz": 0, "q": 1}]""", "Line 1: py is not a finite number.")]
    [InlineData("""[{"px": 1, "py": 1e999, "pz": 0, "q": 1}]""", "Line 1: py is not a finite number.")]
    [InlineData("""{"px": [1, 2], "py": [0], "pz": [0, 0], "q": [1, 1]}""", "Line 1: 'py' has 1 values, but 'px' has 2.")]
    [InlineData("[]\n" + """[{"event": 1, "px": 1, "py": 0, "pz": 0, "q": 1}, {"event": 2, "px": 1, "py": 0, "pz": 0, "q": 1}]""", "different 'event'")]
    [InlineData($$"""{"events": [{"tracks": [{{Track}}]}]}""", "nested lists")]
    [InlineData("""{"a": [1], "b": [2]}""", "Its columns are 'a', 'b'.")]
    public void A_bad_file_is_refused_with_the_line_and_the_cause(string text, string message) => Assert.Contains(message, ReadResult.Refusal(text));
}
