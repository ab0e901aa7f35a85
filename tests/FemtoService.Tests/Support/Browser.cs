using System.Collections.Concurrent;
using PuppeteerSharp;

namespace FemtoService.Tests.Support;

/// <summary>Headless Chromium on the dashboard, finding things by what a user sees. It can reach only loopback.</summary>
public sealed class Browser : IAsyncDisposable
{
    private const int DeskWidth = 1320;
    private const int PhoneWidth = 390;

    // A few frames give the tables time to adapt to a new width.
    private const string ClippedParts = """
        async () => {
          for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
          const boxes = [...document.querySelectorAll('html, .card, .table, td')];
          return boxes.filter(e => e.scrollWidth > e.clientWidth + 1 || (e.matches('.table') && e.scrollHeight > e.clientHeight + 1))
            .map(e => `at ${innerWidth} px: ${e.tagName} ${e.textContent.slice(0, 80)}`);
        }
        """;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private readonly IBrowser _chromium;
    private readonly Uri _site;
    private readonly TemporaryFolder _downloads = new();
    private readonly ConcurrentQueue<string> _complaints = new();

    private Browser(IBrowser chromium, IPage page, Uri site)
    {
        (_chromium, Page, _site) = (chromium, page, site);
        page.DefaultTimeout = (int)Eventually.Patience.TotalMilliseconds;
        page.PageError += (_, error) => _complaints.Enqueue(error.Message);
        page.Console += (_, line) => Complain(line.Message.Text.Contains("Content Security Policy", StringComparison.Ordinal), line.Message.Text);
        page.Request += (_, sent) => Complain(
            !sent.Request.Url.Contains(site.Authority, StringComparison.Ordinal) && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal),
            sent.Request.Url);
    }

    public IPage Page { get; }

    public string Address => Uri.UnescapeDataString(new Uri(Page.Url).Fragment);

    public static async Task<Browser> OpenAsync(Uri site, string address = "#/")
    {
        var path = Environment.GetEnvironmentVariable("FEMTO_CHROMIUM") ?? Names.Select(Shell.Find).FirstOrDefault(found => found is not null);
        Shell.Require(path is not null, "Chromium is neither on the PATH nor named in FEMTO_CHROMIUM.");
        var chromium = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = path,
            AcceptInsecureCerts = true,
            DefaultViewport = new() { Width = DeskWidth, Height = 900 },
            Timeout = (int)Eventually.Patience.TotalMilliseconds,
            Args =
            [
                "--disable-gpu", "--disable-quic", "--disable-component-update", "--no-proxy-server",
                "--disable-background-networking", "--disable-sync",
                "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            ],
        });
        var browser = new Browser(chromium, await chromium.NewPageAsync(), site);
        await browser.Page.Client.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = browser._downloads.Path });
        await browser.VisitAsync(address);
        return browser;
    }

    /// <summary>Loads the page anew, as a link from elsewhere does.</summary>
    public async Task VisitAsync(string address)
    {
        await Page.GoToAsync(new Uri(_site, "health/live").ToString());
        await Page.GoToAsync($"{_site}{address}");
        await Page.WaitForSelectorAsync("h1");
    }

    public Task<string> TextAsync(string selector = "main") =>
        Page.EvaluateFunctionAsync<string>("s => [...document.querySelectorAll(s)].map(e => e.textContent).join('\\n')", selector);

    public async Task SeeAsync(string text, string selector = "main")
    {
        try
        {
            await Eventually.TrueAsync(async () => (await TextAsync(selector)).Contains(text, StringComparison.Ordinal));
        }
        catch (Xunit.Sdk.TrueException)
        {
            Assert.Fail($"No '{text}' in: {await TextAsync()}\n{string.Join('\n', _complaints)}");
        }
    }

    /// <summary>Reaches a link or a button by keyboard, opening the folds around it, and presses Enter.</summary>
    public async Task PressAsync(string text)
    {
        await TabToAsync("e.textContent === name || e.ariaLabel === name", text);
        await Page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Reaches a field likewise and types into it. In a list, that picks the entry that begins so.</summary>
    public async Task TypeAsync(string name, string text)
    {
        await TabToAsync("e.name === name", name);
        await Page.EvaluateExpressionAsync("document.activeElement.select?.()");
        await (text == "" ? Page.Keyboard.PressAsync("Backspace") : Page.Keyboard.TypeAsync(text));
        await Page.Keyboard.PressAsync("Tab");
    }

    public async Task ToggleAsync(string name)
    {
        await TabToAsync("e.name === name", name);
        await Page.Keyboard.PressAsync("Space");
    }

    public Task ChooseAsync(string radioButton) => Page.ClickAsync($"[type=radio][value='{radioButton}']");

    public Task<string> ValueAsync(string name) => Page.EvaluateFunctionAsync<string>("n => document.getElementsByName(n)[0].value", name);

    /// <summary>The text of the plots, once they are drawn.</summary>
    public async Task<string[]> PlotsAsync(int count)
    {
        await Page.WaitForFunctionAsync(
            "n => [...document.querySelectorAll('.plot:not([aria-busy]) img')].filter(i => i.complete && i.naturalWidth).length === n", count);
        List<string> plots = [];
        foreach (var button in await Page.QuerySelectorAllAsync(".plot ~ .soft > :first-child > button:first-of-type"))
        {
            plots.Add(System.Xml.Linq.XElement.Parse(System.Text.Encoding.UTF8.GetString(await DownloadAsync(() => button.PressAsync("Enter")))).Value);
        }

        await Page.FocusAsync("main");
        return [.. plots];
    }

    public async Task<byte[]> DownloadAsync(Func<Task> start)
    {
        // Chromium drops the downloads beyond ten in a second.
        await Task.Delay(110);
        await start();
        await Eventually.TrueAsync(() => _downloads.Entries() is [var only] && !only.EndsWith(".crdownload", StringComparison.Ordinal) && only[0] != '.');
        var path = Path.Combine(_downloads.Path, _downloads.Entries()[0]);
        var content = await File.ReadAllBytesAsync(path);
        File.Delete(path);
        return content;
    }

    /// <summary>
    /// Checks that each control has a name, and that nothing is clipped on a phone or at a desk. Keeps a screenshot of
    /// both if FEMTO_SCREENSHOTS names a folder.
    /// </summary>
    public async Task InspectAsync(string name, bool isComputing = false)
    {
        Assert.Empty(await Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('input, select, textarea, progress')].filter(e => !e.labels.length && !e.ariaLabel).map(e => e.outerHTML)"));
        await Page.WaitForFunctionAsync("isComputing => isComputing || !document.querySelector('.live[aria-busy]')", isComputing);
        foreach (var (width, suffix) in ((int, string)[])[(PhoneWidth, "-phone"), (DeskWidth, "")])
        {
            await Page.SetViewportAsync(new() { Width = width, Height = 900 });
            Assert.Empty(await Page.EvaluateFunctionAsync<string[]>(ClippedParts));
            if (Environment.GetEnvironmentVariable("FEMTO_SCREENSHOTS") is { } folder)
            {
                await Page.EvaluateExpressionAsync("document.activeElement.blur(), scrollTo(0, 0)");
                await Page.ScreenshotAsync(Path.Combine(folder, $"{name}{suffix}.png"), new() { FullPage = true });
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _chromium.DisposeAsync();
        _downloads.Dispose();
        Assert.Empty(_complaints);
    }

    private void Complain(bool isWrong, string what)
    {
        if (isWrong)
        {
            _complaints.Enqueue(what);
        }
    }

    private async Task TabToAsync(string condition, string name)
    {
        await Page.WaitForFunctionAsync(
            $"name => !document.querySelector('main').ariaBusy && [...document.querySelectorAll('a, button, summary, [name]')].some(e => {condition})", name);
        for (var presses = 0; !await Page.EvaluateFunctionAsync<bool>($"name => (e => {condition})(document.activeElement)", name); presses++)
        {
            Assert.True(presses < 500, $"The keyboard does not reach '{name}'.");
            var isFoldedHere = await Page.EvaluateFunctionAsync<bool>(
                $"name => document.activeElement.matches(':not([open]) > summary') "
                + $"&& [...document.activeElement.parentNode.querySelectorAll('*')].some(e => {condition})",
                name);
            await Page.Keyboard.PressAsync(isFoldedHere ? "Enter" : "Tab");
        }
    }
}
