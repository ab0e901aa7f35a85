using SkiaSharp;

namespace FemtoService.Reports.Plots;

/// <summary>Writes a plot as PNG or PDF.</summary>
internal static class SkiaFiles
{
    // 1,600 pixels across one frame, which is 300 dpi at a width of 13.5 cm.
    private const double PixelsPerUnit = 2;

    // Bounds the memory of a large grid, at 32 MB.
    private const double MostPixels = 8e6;

    private const float PointsPerUnit = 0.75f;

    public static void WritePng(Plot plot, Stream output, CancellationToken token)
    {
        var drawing = new PlotDrawing(plot);
        var scale = Math.Min(PixelsPerUnit, Math.Sqrt(MostPixels / drawing.Width / drawing.Height));
        using var bitmap = new SKBitmap((int)(scale * drawing.Width), (int)(scale * drawing.Height), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale((float)scale);
        Draw(drawing, canvas, token);
        using var pixels = bitmap.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 5))
            ?? throw new InvalidOperationException("The picture could not be encoded.");
        png.SaveTo(output);
    }

    public static void WritePdf(Plot plot, Stream output, CancellationToken token)
    {
        var drawing = new PlotDrawing(plot);
        var about = SKDocumentPdfMetadata.Default;
        (about.Title, about.Subject, about.Creator) = (plot.Summary, plot.AllWarnings, "FemtoService");

        // Skia cannot pass on an exception from a stream that it writes to.
        using var bytes = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(bytes, about))
        {
            var canvas = document.BeginPage(PointsPerUnit * drawing.Width, PointsPerUnit * drawing.Height);
            canvas.Scale(PointsPerUnit);
            Draw(drawing, canvas, token);
            document.Close();
        }

        using var pdf = bytes.DetachAsData();
        pdf.SaveTo(output);
    }

    private static void Draw(PlotDrawing drawing, SKCanvas target, CancellationToken token)
    {
        using var canvas = new SkiaCanvas(target, token);
        drawing.Draw(canvas);
    }
}
