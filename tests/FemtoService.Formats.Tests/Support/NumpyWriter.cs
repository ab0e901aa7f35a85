using System.Text;

namespace FemtoService.Formats.Tests.Support;

/// <summary>Writes .npy and .npz files. A type is spelled as NumPy does, as in "&lt;f4".</summary>
internal static class NumpyWriter
{
    public static byte[] Array(string type, double[] values, string? shape = null, bool isColumnMajor = false) =>
        File($"'{type}'", shape ?? $"{values.Length},", values.SelectMany(value => Number(type, value)), isColumnMajor);

    public static byte[] Records((string Name, string Type, double[] Values)[] fields) => File(
        $"[{string.Join(", ", fields.Select(field => $"('{field.Name}', '{field.Type}')"))}]",
        $"{fields[0].Values.Length},",
        fields[0].Values.SelectMany((_, row) => fields.SelectMany(field => Number(field.Type, field.Values[row]))));

    public static byte[] Archive(params (string Name, byte[] Array)[] arrays) => Pack.Archive("zip", [.. arrays.Select(a => ($"{a.Name}.npy", a.Array))]);

    public static byte[] File(string description, string shape, IEnumerable<byte> data, bool isColumnMajor = false)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': {description}, 'fortran_order': {isColumnMajor}, 'shape': ({shape}), }}  \n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, (byte)(header.Length >> 8), .. header, .. data];
    }

    public static IEnumerable<byte> Number(string type, double value)
    {
        var little = type[1..] switch
        {
            "f2" => BitConverter.GetBytes((Half)value),
            "f4" => BitConverter.GetBytes((float)value),
            "f8" => BitConverter.GetBytes(value),
            _ => BitConverter.GetBytes((long)value)[..(type[2] - '0')],
        };
        return type[0] == '>' ? Enumerable.Reverse(little) : little;
    }
}
