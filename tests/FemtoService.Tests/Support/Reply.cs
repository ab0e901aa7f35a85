using System.Net;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Support;

public sealed record Reply(HttpStatusCode Status, string? ContentType, HttpResponseHeaders Headers, string Body)
{
    public Uri? Location => Headers.Location;

    public string? ETag => Headers.ETag?.Tag;

    public string? Header(string name) => Headers.TryGetValues(name, out var values) ? string.Join(',', values) : null;

    public JsonNode Expect(HttpStatusCode status)
    {
        Assert.True(Status == status, $"Expected {status}, got {Status}: {Body}");
        return JsonNode.Parse(Body)!;
    }

    public JsonNode ExpectProblem(HttpStatusCode status)
    {
        var problem = Expect(status);
        Assert.Equal(("application/problem+json", (int)status), (ContentType, (int)problem["status"]!));
        return problem;
    }

    /// <summary>Expects a 400 that names exactly these fields, and returns its detail.</summary>
    public string ExpectFaultsIn(params string[] fields)
    {
        var problem = ExpectProblem(HttpStatusCode.BadRequest);
        Assert.Equal(fields.Order(), problem["errors"]!.AsObject().Select(field => field.Key).Order());
        return problem.Text("detail");
    }
}

public static class JsonFields
{
    public static string Id(this JsonNode node) => node.Text("id");

    public static string Text(this JsonNode node, string field) => (string)node[field]!;

    public static long Whole(this JsonNode node, string field) => (long)node[field]!;

    public static double Number(this JsonNode node, string field) => (double)node[field]!;

    public static JsonNode[] List(this JsonNode node, string field) => [.. node[field]!.AsArray()!];

    public static double[] Numbers(this JsonNode node, string field) => [.. node.List(field).Select(value => (double)value)];

    public static string Warnings(this JsonNode node) => string.Join(' ', node.List("warnings"));
}
