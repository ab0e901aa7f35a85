using System.Text.RegularExpressions;

namespace FemtoService.Formats.Containers;

/// <summary>The files that lie beside event files, such as notes, logs and scripts, known by their names.</summary>
internal static partial class Companions
{
    public static bool Include(string name) => Companion().IsMatch(name);

    [GeneratedRegex(
        @"(^|/)(readme|license|notes?|(md5|sha\d+)sums?)(\.\w+)?$"
        + @"|\.(md|log|ya?ml|toml|ini|cfg|cmnd|sh|py|ipynb|pdf|png|jpg|md5|sha256|crc)$|(^|/)_SUCCESS$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Companion();
}
