using System.Net;

namespace FemtoService.Tests.Results;

public class ResultTests(SharedService service)
{
    private Api Api => service.Api;

    private string Analysis => $"analyses/{service.DefaultAnalysis.Id()}";

    [Fact]
    public async Task Every_event_is_in_a_subsample_or_reported_as_left_out()
    {
        var analysis = service.DefaultAnalysis;
        var subsamples = (await Api.ReadAsync($"{Analysis}/subsamples")).List("items");
        var factors = (await Api.ReadAsync($"{Analysis}/factors")).List("items");

        Assert.Equal((1385, 15), (analysis.Whole("eventsAnalyzed"), analysis.Whole("eventsLeftOut")));
        Assert.Contains("left out", analysis.Warnings());
        Assert.True(analysis.Number("countingSeconds") > 0);
        Assert.Equal(1385, subsamples.Sum(subsample => subsample.Whole("events")));
        Assert.Equal([0, 1], factors.Where(n => (bool)n["leftOut"]!).Select(n => n.Whole("multiplicity")));
        Assert.Equal(
            [(11, 11, 21), (12, 13, 36), (14, 23, 33)],
            subsamples[^3..].Select(s => (s.Whole("minMultiplicity"), s.Whole("maxMultiplicity"), s.Whole("events"))));
        Assert.All(["meanCount", "f2", "f3", "g3", "f2Error", "f3Error", "g3Error"], field =>
            Assert.Equal(factors[7].Number(field), subsamples[5].Number(field)));
    }

    [Theory]
    [InlineData("", 2, 23, 1385, 15)]
    [InlineData("?minMultiplicity=1&maxMultiplicity=3&errors=jackknife", 2, 3, 163, 14)]
    [InlineData("?minMultiplicity=12", 12, 23, 69, 0)]
    public async Task The_answer_says_what_it_really_covers(string query, int min, int max, int events, int leftOut)
    {
        var answer = await Api.ReadAsync($"{Analysis}/cumulants/pairs{query}");

        Assert.Equal(
            (min, max, events, leftOut),
            (answer.Whole("minMultiplicity"), answer.Whole("maxMultiplicity"), answer.Whole("events"), answer.Whole("eventsLeftOut")));
    }

    [Theory]
    [InlineData("minMultiplicity=5&maxMultiplicity=12", "maxMultiplicity", "minMultiplicity=5&maxMultiplicity=11 or minMultiplicity=5&maxMultiplicity=13")]
    [InlineData("minMultiplicity=15", "minMultiplicity", "minMultiplicity=14&maxMultiplicity=23")]
    [InlineData("maxMultiplicity=1", "minMultiplicity", "minMultiplicity=2&maxMultiplicity=2")]
    [InlineData("minMultiplicity=9&maxMultiplicity=4", "maxMultiplicity", "at least minMultiplicity")]
    [InlineData("minMultiplicity=seven", "minMultiplicity", "whole number")]
    [InlineData("errors=bootstrap", "errors", "jackknife")]
    [InlineData("errors=productCounters", "errors", "productCounters: true")]
    [InlineData("minCount=3", "minCount", "multiplicityAndCount")]
    [InlineData("rebin=3", "rebin", "1, 2, 5, 10, 25, 50")]
    [InlineData("rebin=0", "rebin", "at least 1")]
    [InlineData("rebin=2&errors=poisson", "rebin", "jackknife")]
    [InlineData("multiplicity=7", "multiplicity", "Allowed: minMultiplicity")]
    public async Task A_query_that_cannot_be_answered_says_what_would_work(string query, string field, string advice) =>
        Assert.Contains(advice, (await Api.GetAsync($"{Analysis}/cumulants/pairs?{query}")).ExpectFaultsIn(field));

    [Fact]
    public async Task Options_are_never_ignored()
    {
        (await Api.GetAsync($"{Analysis}/factors?minMultiplicity=3")).ExpectFaultsIn("minMultiplicity");
        (await Api.GetAsync($"{Analysis}/cumulants/triplets?correction=overall")).ExpectFaultsIn("correction");
        (await Api.GetAsync($"{Analysis}/cumulants/pairs/covariance?errors=poisson")).ExpectFaultsIn("errors");
        (await Api.GetAsync($"{Analysis}?wait=61")).ExpectFaultsIn("wait");
    }

    [Fact]
    public async Task An_ETag_holds_for_one_query_and_until_the_analysis_is_deleted()
    {
        var analysis = await service.AnalyzeAsync("{}");
        var tag = (await Api.GetAsync($"{analysis}/cumulants/pairs")).ETag;

        var repeated = await Api.GetAsync($"{analysis}/cumulants/pairs", tag);

        Assert.Equal((HttpStatusCode.NotModified, "", tag), (repeated.Status, repeated.Body, repeated.ETag));
        (await Api.GetAsync($"{analysis}/cumulants/pairs?rebin=2", tag)).Expect(HttpStatusCode.OK);
        (await Api.GetAsync($"{Analysis}/cumulants/pairs", tag)).Expect(HttpStatusCode.OK);
        Assert.Null((await Api.GetAsync($"{analysis}/cumulants/pairs?rebin=3")).ETag);
        await Api.DeleteAsync(analysis);
        (await Api.GetAsync($"{analysis}/cumulants/pairs", tag)).ExpectProblem(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task What_does_not_exist_is_a_404_problem()
    {
        var problem = (await Api.GetAsync($"{Analysis}/cumulants/quads")).ExpectProblem(HttpStatusCode.NotFound);

        Assert.Contains("pairs, triplets", problem.Text("detail"));
        (await Api.GetAsync($"analyses/{Guid.NewGuid()}/factors")).ExpectProblem(HttpStatusCode.NotFound);
        (await Api.GetAsync("analyses/17")).ExpectProblem(HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData("""{"particles": {"species": ["K+"]}, "mixing": {"depth": 2}}""", "too rare to give mixed combinations")]
    [InlineData("""{"particles": {"species": ["p"]}}""", "No event has two selected particles")]
    [InlineData("""{"multiplicity": {"species": ["p"]}}""", "N = 0")]
    [InlineData("""{"particles": {"species": ["pi+", "K+"]}}""", "different masses")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "partners": {"species": ["p"]}}]}""", "'a': A selection holds no track")]
    [InlineData("""{"conditioning": "class", "classes": [{"min": 0}]}""", "multiplicity-mixing")]
    [InlineData("""{"mixing": {"scheme": "buffer"}}""", "errors of triplets are too small")]
    [InlineData("""{"mixing": {"tailFrom": 3}}""", "were mixed with events of other N")]
    public async Task A_doubtful_result_comes_with_a_warning(string spec, string warning)
    {
        Assert.Contains(warning, (await Api.AnalyzeAsync(service.GoldenDataset, spec)).Warnings());
        Assert.DoesNotContain(warning, service.DefaultAnalysis.Warnings());
    }

    [Fact]
    public async Task Too_few_events_fail_with_the_reason()
    {
        var analysis = await Api.AnalyzeAsync(service.GoldenDataset, """{"mixing": {"minEvents": 5000}}""", "failed");

        var problem = (await Api.GetAsync($"analyses/{analysis.Id()}/cumulants/pairs")).ExpectProblem(HttpStatusCode.Conflict);
        Assert.Contains("minEvents (5000), with 1,400 events", problem.Text("detail"));
    }

    [Fact]
    public async Task Datasets_are_analyzed_as_one_sample_in_the_order_listed()
    {
        var lines = File.ReadAllLines(SharedService.GoldenPath("events.csv"));
        var split = Array.FindIndex(lines, line => line.StartsWith("600,", StringComparison.Ordinal));
        async Task<string> Import(string[] rows) =>
            (await Api.ImportAsync(System.Text.Encoding.ASCII.GetBytes(string.Join('\n', [lines[0], .. rows])))).Id();
        var (second, first) = (await Import(lines[split..]), await Import(lines[1..split]));

        var analysis = await Api.FinishAsync(await Api.PostAsync("analyses", $$"""{"datasetIds": ["{{first}}", "{{second}}"]}"""));

        Assert.Equal(await Api.ResultsAsync(service.DefaultAnalysis.Id()), await Api.ResultsAsync(analysis.Id()));
    }
}
