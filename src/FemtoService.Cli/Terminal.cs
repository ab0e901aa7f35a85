using System.Text.Encodings.Web;
using System.Text.Json;

namespace FemtoService.Cli;

/// <summary>Results go to standard output, and all else to standard error.</summary>
internal sealed class Terminal(bool isJson, FlagWording wording)
{
    private static readonly JsonSerializerOptions JsonStyle = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public bool IsJson => isJson;

    /// <summary>A name that someone else typed must not be able to steer this user's terminal.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(c => Steers(c) ? ' ' : c));

    public static string Time(DateTimeOffset time) => $"{time.ToLocalTime():yyyy-MM-dd HH:mm}";

    public static void Note(string text) => Console.Error.WriteLine(OneLine(text));

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Note($"Warning: {wording.Of(warning)}");
        }
    }

    public static IEnumerable<string> Table(IEnumerable<string[]> rows)
    {
        var cells = rows.ToList();
        var widths = cells[0].Select((_, column) => cells.Max(row => row[column].Length)).ToList();
        return cells.Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
    }

    /// <summary>Prints the JSON document with --json, and otherwise the lines.</summary>
    public void Print(object json, params IEnumerable<string> lines)
    {
        foreach (var line in isJson ? [JsonSerializer.Serialize(json, JsonStyle)] : lines.Select(OneLine))
        {
            Console.WriteLine(line);
        }
    }

    public void PrintSaved(string path) => Print(new { Files = new[] { Path.GetFullPath(path) } }, path);

    public int Fail(Failure failure)
    {
        var message = wording.Of(failure.Message);
        Note($"femto: {message}");
        Print(new { Error = message, ExitCode = (int)failure.Code, failure.Job });
        return (int)failure.Code;
    }

    // Also the marks that reverse the direction of the text.
    private static bool Steers(char c) =>
        char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
