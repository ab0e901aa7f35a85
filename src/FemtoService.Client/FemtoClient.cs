using System.Diagnostics.CodeAnalysis;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace FemtoService.Client;

/// <summary>
/// Each route of the service as a method. Pass optional arguments by name, since later versions add more. A refusal is
/// a <see cref="FemtoException"/>.
/// </summary>
public partial class FemtoClient
{
    /// <summary>Connects to a service.</summary>
    /// <param name="server">Its address. By default the variable FEMTO_SERVER, or else http://127.0.0.1:5080.</param>
    /// <param name="key">An access key. By default the variable FEMTO_KEY, or else none.</param>
    /// <exception cref="FormatException">The address or the key is malformed.</exception>
    public FemtoClient(string? server = null, string? key = null)
        : this(Connect(server ?? Setting("FEMTO_SERVER") ?? "http://127.0.0.1:5080", key ?? Setting("FEMTO_KEY")))
    {
    }

    /// <summary>The service's address.</summary>
    public Uri? Server => _httpClient.BaseAddress;

    /// <summary>Submits a spec as it is, such as one from a file, so that the service names any fault in it.</summary>
    public Task<Analysis> SubmitAnalysisJsonAsync(JsonObject spec, CancellationToken cancellationToken = default) =>
        PostAsync<Analysis>("api/v1/analyses", spec, cancellationToken);

    /// <summary>Checks a spec as it is, without submitting it.</summary>
    public Task<AnalysisValidation> ValidateAnalysisJsonAsync(
        JsonObject spec, CancellationToken cancellationToken = default) =>
        PostAsync<AnalysisValidation>("api/v1/analyses/validate", spec, cancellationToken);

    /// <summary>Checks a spec as it is, without its datasets, and lists the columns that they must keep.</summary>
    public Task<NeededColumns> GetNeededColumnsJsonAsync(
        JsonObject spec, CancellationToken cancellationToken = default) =>
        PostAsync<NeededColumns>("api/v1/analyses/columns", spec, cancellationToken);

    /// <summary>Submits a simulation as it is, so that the service names any fault in it.</summary>
    public Task<Dataset> SimulateDatasetJsonAsync(JsonObject request, CancellationToken cancellationToken = default) =>
        PostAsync<Dataset>("api/v1/datasets/simulated", request, cancellationToken);

    static partial void UpdateJsonSerializerSettings(JsonSerializerOptions settings)
    {
        // An older service would refuse a field that it does not know, even if it is null.
        settings.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        settings.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { OpenEnums.Apply } };
    }

    private static string? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static HttpClient Connect(string server, string? key)
    {
        if (!Uri.TryCreate($"{server.TrimEnd('/')}/", UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https"))
        {
            throw new FormatException($"The server must be an address such as http://127.0.0.1:5080, not '{server}'.");
        }

        key = key?.Trim();
        if (key?.Any(c => c is < ' ' or > '~') == true)
        {
            throw new FormatException("The access key holds a character that no key has.");
        }

        // A redirect would turn a POST into a GET, and a service without keys refuses what comes through a proxy.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !address.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(20),

            // After the default second, an upload would start, and a busy service's refusal look like a broken pipe.
            Expect100ContinueTimeout = TimeSpan.FromSeconds(30),
        };
        return new HttpClient(handler)
        {
            BaseAddress = address,
            Timeout = Timeout.InfiniteTimeSpan,
            DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) },
        };
    }

    private static async Task EnsureSuccessAsync(HttpResponseMessage response, CancellationToken token)
    {
        if (!response.IsSuccessStatusCode)
        {
            var text = await response.Content.ReadAsStringAsync(token).ConfigureAwait(false);
            throw new FemtoException("", (int)response.StatusCode, text, response.Headers.ToDictionary(), null);
        }
    }

    // A refusal then comes before a large body is sent, and is not lost in a closing connection.
    [SuppressMessage("Performance", "CA1822", Justification = "The generated half declares it.")]
    partial void PrepareRequest(HttpClient client, HttpRequestMessage request, string url) =>
        request.Headers.ExpectContinue = request.Content is MultipartContent ? true : null;

    private async Task<T> PostAsync<T>(string route, JsonObject body, CancellationToken token)
    {
        using var content = new StringContent(body.ToJsonString(), mediaType: new("application/json"));
        using var response = await _httpClient.PostAsync(route, content, token).ConfigureAwait(false);
        await EnsureSuccessAsync(response, token).ConfigureAwait(false);
        return (await response.Content.ReadFromJsonAsync<T>(JsonSerializerSettings, token).ConfigureAwait(false))!;
    }
}
