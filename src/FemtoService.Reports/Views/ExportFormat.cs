namespace FemtoService.Reports.Views;

/// <summary>`hepdata` is HEPData's YAML, `yoda` is YODA 2's text, and `svg` is a plot.</summary>
internal enum ExportFormat
{
    Json,
    Csv,
    Hepdata,
    Yoda,
    Svg,
}
