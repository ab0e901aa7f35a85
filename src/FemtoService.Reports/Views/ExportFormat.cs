namespace FemtoService.Reports.Views;

/// <summary>
/// `hepdata` is HEPData's YAML, `yoda` is YODA 2's text, `root` is a ROOT file, and `svg`, `png` and `pdf` are plots.
/// </summary>
internal enum ExportFormat
{
    Json,
    Csv,
    Hepdata,
    Yoda,
    Svg,
    Root,
    Png,
    Pdf,
}
