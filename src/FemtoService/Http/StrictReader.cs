using System.Text.Json;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;

namespace FemtoService.Http;

/// <summary>Turns JSON into a checked request, or into one 400 that names every field at fault.</summary>
internal static class StrictReader
{
    public static T Read<T>(JsonElement json)
        where T : ICheckable
    {
        var shapeFaults = new Faults();
        var valueFaults = new Faults();
        var value = JsonShape.Repair(json, typeof(T), shapeFaults).Deserialize<T>(ApiJson.Options)!;
        value.Check(valueFaults);

        // Where the shape was wrong, the value is only a stand-in, and its faults are not the user's.
        List<(string Path, string Message)> faults =
        [
            .. shapeFaults.Found,
            .. valueFaults.Found.Where(fault => !shapeFaults.Found.Any(shape => Nested(shape.Path, fault.Path))),
        ];
        return faults.Count == 0 ? value : throw new FaultsException([.. faults.Take(JsonShape.MaxFaults)]);
    }

    private static bool Nested(string a, string b) => Within(a, b) || Within(b, a);

    private static bool Within(string path, string parent) =>
        path.StartsWith(parent, StringComparison.Ordinal) && path.AsSpan(parent.Length) is [] or ['.' or '[', ..];
}
