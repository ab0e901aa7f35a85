using System.Net;

namespace FemtoService.Tests.Support;

/// <summary>One service with keys on, for the tests that change nothing about it.</summary>
public sealed class KeyedService : IDisposable
{
    public const string AdminKey = "a-key-from-the-settings-file";
    public const string Page = "https://plots.example.org";

    // Started on first use, since a class's tests that need it may all be skipped.
    private readonly Lazy<ServiceProcess> _process;

    public KeyedService() =>
        _process = new(() => new(Data.Path, $"--Femto:AdminKey={AdminKey}", $"--Femto:CorsOrigins=http://other.example.org:81, {Page}/"));

    public TemporaryFolder Data { get; } = new();

    public ServiceProcess Process => _process.Value;

    public async Task<Api> AsAsync(string role) => (await Process.ReadyAsync()).WithKey(await NewKeyAsync(role));

    public async Task<string> NewKeyAsync(string role) => (await (await Process.ReadyAsync()).WithKey(AdminKey)
        .PostAsync("keys", $$"""{"name": "some {{role}}", "role": "{{role}}"}""")).Expect(HttpStatusCode.Created).Text("key");

    public void Dispose()
    {
        if (_process.IsValueCreated)
        {
            Process.Dispose();
        }

        Data.Dispose();
    }
}
