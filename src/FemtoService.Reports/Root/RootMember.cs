using System.Globalization;

namespace FemtoService.Reports.Root;

/// <summary>A base or a data member: how StreamerInfo describes it, and how its value is written.</summary>
/// <param name="Kind">The class of its description, after "TStreamer".</param>
/// <param name="Name">In ROOT.</param>
/// <param name="TypeName">In C++.</param>
/// <param name="Code">ROOT's number for that kind of type.</param>
/// <param name="Size">In memory, in bytes.</param>
/// <param name="Write">Writes its value.</param>
internal sealed record RootMember(
    string Kind, string Name, string TypeName, int Code, int Size, Action<RootBuffer, RootValues> Write)
{
    public RootClass? BaseClass { get; private init; }

    /// <summary>For an array: the member that holds its length.</summary>
    public (string Name, string Class, int Version)? Counter { get; private init; }

    /// <summary>ROOT reads from the member's comment whether it is an array, or a pointer that is never null.</summary>
    public string Comment => Counter is { } counter ? $"[{counter.Name}]" : Code == 63 ? "->" : "";

    public static RootMember Base(RootClass of) =>
        new("Base", of.Name, "BASE", of.Name switch { "TObject" => 66, "TNamed" => 67, _ => 0 }, 0, of.Write)
        {
            BaseClass = of,
        };

    public static RootMember Bool(string name) => Basic(name, "bool", 18, 1, 0, (to, value) => to.Byte((int)value));

    public static RootMember Short(string name, int fallback = 0) =>
        Basic(name, "short", 2, 2, fallback, (to, value) => to.Short((int)value));

    public static RootMember Int(string name, int fallback = 0) =>
        Basic(name, "int", 3, 4, fallback, (to, value) => to.Int((int)value));

    /// <summary>An integer that is the length of some arrays.</summary>
    public static RootMember Length(string name) => Int(name) with { Code = 6 };

    public static RootMember Float(string name, double fallback) =>
        Basic(name, "float", 5, 4, fallback, (to, value) => to.Int(BitConverter.SingleToInt32Bits((float)value)));

    public static RootMember Double(string name, double fallback = 0) =>
        Basic(name, "double", 8, 8, fallback, (to, value) => to.Double(value));

    public static RootMember Text(string name) =>
        new("String", name, "TString", 65, 24, (to, values) => to.Text(values.Or(name, "")));

    public static RootMember Object(string name, RootClass of, int size) =>
        new("Object", name, of.Name, 61, size, (to, values) => of.Write(to, values.Or(name, new RootValues())));

    /// <summary>A TArrayD, which holds its own length.</summary>
    public static RootMember Array(string name) => new("ObjectAny", name, "TArrayD", 62, 24, (to, values) =>
    {
        var numbers = values.Or<double[]>(name, []);
        to.Int(numbers.Length);
        System.Array.ForEach(numbers, to.Double);
    });

    /// <summary>A plain array, after a byte that says whether there is one.</summary>
    public static RootMember Counted(string name, (string Name, string Class, int Version) counter) =>
        new("BasicPointer", name, "double*", 48, 8, (to, values) =>
        {
            var numbers = values.Or<double[]>(name, []);
            to.Byte(numbers.Length > 0 ? 1 : 0);
            System.Array.ForEach(numbers, to.Double);
        })
        {
            Counter = counter,
        };

    public static RootMember Null(string name, string className) =>
        new("ObjectPointer", name, $"{className}*", 64, 8, (to, _) => to.Int(0));

    /// <summary>A pointer to an empty list. One that is never null is stored without its class's name.</summary>
    public static RootMember EmptyList(string name, bool isNeverNull) => isNeverNull
        ? Null(name, "TList") with { Code = 63, Write = (to, _) => to.List([]) }
        : Null(name, "TList") with { Write = (to, _) => to.Pointee("TList", () => to.List([])) };

    private static RootMember Basic(
        string name, string type, int code, int size, double fallback, Action<RootBuffer, double> write) =>
        new("BasicType", name, type, code, size, (to, values) =>
            write(to, Convert.ToDouble(values.Or<object>(name, fallback), CultureInfo.InvariantCulture)));
}
