using System.IO.Compression;
using SkiaSharp;

namespace FemtoService.Tests.Results;

public class PictureTests(SharedService service)
{
    private Api Api => service.Api;

    [Fact]
    public async Task A_PNG_shows_the_points_of_the_SVG_at_twice_the_size_and_its_title()
    {
        var route = $"{await service.Peaks}/fits/pairs?slice=0&quantity=correlation";
        var figure = await Figure.ReadAsync(Api, $"{route}&format=svg");

        using var picture = SKBitmap.Decode((await Api.DownloadAsync($"{route}&format=png")).Content);

        var dots = figure.Frames[0].DotPixels;
        Assert.Equal((2 * Figure.At(figure.Svg, "width"), 2 * Figure.At(figure.Svg, "height")), (picture.Width, picture.Height));
        Assert.Equal(20, dots.Count);
        Assert.All(dots, dot => Assert.Equal(new SKColor(0, 114, 178), picture.GetPixel((int)(2 * dot.X), (int)(2 * dot.Y))));
        Assert.InRange(picture.Pixels.Take(70 * picture.Width).Count(pixel => pixel == SKColors.Black), 300, 3000);
    }

    [Fact]
    public async Task A_PDF_has_the_text_of_the_SVG_in_a_font_that_it_embeds()
    {
        Shell.Require(File.Exists("/usr/bin/pdftotext"), "poppler-utils is not installed.");
        using var folder = new TemporaryFolder();
        var (route, file) = ($"{await service.Peaks}/fits/3D?slice=0", Path.Combine(folder.Path, "fit.pdf"));
        var figure = await Figure.ReadAsync(Api, $"{route}&format=svg");

        await File.WriteAllBytesAsync(file, (await Api.DownloadAsync($"{route}&format=pdf")).Content, TestContext.Current.CancellationToken);

        static string Bare(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter))).Replace('⁺', '+').Replace('⁻', '−');
        var text = Bare(Shell.Run("pdftotext", "-raw", "-enc", "UTF-8", file, "-"));
        Assert.All(figure.Texts, line => Assert.Contains(Bare(line), text));
        Assert.Matches(@"LiberationSans .* yes yes yes", Assert.Single(Shell.Run("pdffonts", file).TrimEnd().Split('\n').Skip(2)));
    }

    [Theory]
    [InlineData("png", "89504E47")]
    [InlineData("pdf", "25504446")]
    public async Task Every_plot_comes_in_each_format(string format, string start)
    {
        var peaks = await service.Peaks;
        string[] routes =
        [
            $"{peaks}/plots/pairs?", $"{peaks}/cumulants/3D?", $"{peaks}/cumulants/flat/covariance?", $"{peaks}/cumulants/flat/replicas?",
            $"{peaks}/densities/pairs?", $"{peaks}/factors?", $"{peaks}/factors/plot?", $"{peaks}/fits/pairs?", $"{peaks}/radii/pairs?",
            $"datasets/{service.GoldenDataset}/distributions/plot?",
        ];
        void AssertKind(string name, byte[] content) =>
            Assert.Equal(($".{format}", start), (Path.GetExtension(name), Convert.ToHexString(content, 0, 4)));

        await Assert.AllAsync(routes, async route =>
        {
            var (content, name) = await Api.DownloadAsync($"{route}format={format}");
            AssertKind(name, content);
        });
        using var zip = new ZipArchive(new MemoryStream((await Api.DownloadAsync($"{peaks}/export?format={format}")).Content));
        Assert.Equal(3, zip.Entries.Count(entry => entry.Name.StartsWith("02-3D", StringComparison.Ordinal)));
        Assert.All(zip.Entries.Where(entry => entry.Name != "analysis.json"), entry => AssertKind(entry.Name, new BinaryReader(entry.Open()).ReadBytes(4)));
    }
}
