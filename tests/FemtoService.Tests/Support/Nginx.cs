using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace FemtoService.Tests.Support;

/// <summary>A real nginx in front of a test's service, with TLS, on a free loopback port.</summary>
public sealed class Nginx : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly int _port = Loopback.FreePort();
    private readonly Process _process;

    private Nginx(string program, string server, Uri service)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(CertificateFile, certificate.ExportCertificatePem());
        File.WriteAllText(In("femto.key"), key.ExportPkcs8PrivateKeyPem());

        string[] buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        File.WriteAllText(In("nginx.conf"), $$"""
            daemon off; master_process off; pid nginx.pid; error_log error.log;
            events {}
            http {
                access_log off;
                {{string.Concat(buffers.Select(kind => $"{kind}_temp_path {kind};"))}}
                {{server.Replace("listen 443", $"listen 127.0.0.1:{_port}").Replace("/etc/ssl", _folder.Path).Replace("127.0.0.1:5080", service.Authority)}}
            }
            """);
        _process = Process.Start(program, ["-p", _folder.Path, "-c", "nginx.conf", "-e", "error.log"]);
        var thumbprint = certificate.Thumbprint;
        Http = new(new HttpClientHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown?.Thumbprint == thumbprint,
        });
    }

    /// <summary>The server block of the manual.</summary>
    public static string Documented { get; } =
        Regex.Match(File.ReadAllText(Path.Combine(Repository.Root, "docs", "proxy.md")), "```nginx(.*?)```", RegexOptions.Singleline).Groups[1].Value;

    /// <summary>What one writes who has read nothing.</summary>
    public static string Bare { get; } = $"{Documented[..Documented.IndexOf("proxy_http_version", StringComparison.Ordinal)]} }} }}";

    public HttpClient Http { get; }

    public Uri Site => new($"https://127.0.0.1:{_port}/femto/");

    public Api Api => new(Http, Site, []);

    public string CertificateFile => In("femto.crt");

    public static async Task<Nginx> StartAsync(string server, Uri service)
    {
        var program = Shell.Find("nginx") ?? "/usr/sbin/nginx";
        Shell.Require(OperatingSystem.IsLinux() && File.Exists(program), "nginx is not installed.");
        var nginx = new Nginx(program, server, service);
        await Eventually.TrueAsync(() => nginx._process.HasExited || File.Exists(nginx.In("nginx.pid")));
        Assert.False(nginx._process.HasExited, await File.ReadAllTextAsync(nginx.In("error.log")));
        return nginx;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        Http.Dispose();
        _folder.Dispose();
    }

    private string In(string name) => Path.Combine(_folder.Path, name);
}
