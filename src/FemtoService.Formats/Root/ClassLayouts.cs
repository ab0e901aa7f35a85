namespace FemtoService.Formats.Root;

/// <summary>A data member or a base class, from a TStreamerElement.</summary>
/// <param name="Name">Its name; for a base, that of the class.</param>
/// <param name="Code">ROOT's code for its type.</param>
/// <param name="TypeName">Its C++ type, or "BASE".</param>
/// <param name="CountName">For a pointer to an array, the member that holds the length.</param>
/// <param name="Comment">What follows it in the source.</param>
internal sealed record ClassMember(string Name, long Code, string TypeName, string CountName, string Comment);

/// <summary>A file's StreamerInfo: what each version of each class stores, in order.</summary>
internal sealed class ClassLayouts
{
    private readonly Dictionary<(string Class, long Version), ClassMember[]> _layouts = [];

    private ClassLayouts()
    {
    }

    public static ClassLayouts Read(RootBuffer record)
    {
        var layouts = new ClassLayouts();
        var infos = new ObjectReader(record, layouts).Read("TList").Items;
        foreach (var info in infos.OfType<RootObject>().Where(info => info.ClassName == "TStreamerInfo"))
        {
            layouts._layouts[(info.Name, info.Whole("fClassVersion"))] =
            [
                .. info.ItemsOf("fElements").Select(element => new ClassMember(
                    element.Name,
                    element.Whole("fType"),
                    element.Text("fTypeName"),
                    element.Text("fCountName"),
                    element.Text("fTitle"))),
            ];
        }

        return layouts;
    }

    public ClassMember[]? Of(string className, long version) => _layouts.GetValueOrDefault((className, version));
}
