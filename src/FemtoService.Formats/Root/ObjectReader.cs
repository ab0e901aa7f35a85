using FemtoService.Formats.Values;

namespace FemtoService.Formats.Root;

/// <summary>
/// Reads the objects of one record. Trees, branches and leaves follow the file's own description of them, so any
/// version of ROOT may have written them. What is of no use here is passed over by its byte count.
/// </summary>
internal sealed class ObjectReader(RootBuffer buffer, ClassLayouts layouts)
{
    private const uint NewClass = 0xFFFF_FFFF;
    private const uint ClassFlag = 0x8000_0000;
    private const int DeepestNesting = 200;

    // ROOT's codes for members that are not plain numbers.
    private const int TObjectMember = 61;
    private const int AnyMember = 62;
    private const int OwnedTObject = 63;
    private const int TObjectPointer = 64;
    private const int TString = 65;
    private const int OwnedAny = 68;
    private const int AnyPointer = 69;

    private static readonly string[] KindsRead = ["TBranch", "TLeaf", "TStreamer", "TList", "TObjArray"];

    private readonly Dictionary<long, RootObject> _byTag = [];
    private int _depth;

    public RootObject Read(string className) => Fill(new RootObject(className), className);

    private RootObject Fill(RootObject target, string className)
    {
        if (++_depth > DeepestNesting)
        {
            throw RootBuffer.Damaged("its objects are nested without end");
        }

        if (className == "TObject")
        {
            buffer.SkipTObject();
        }
        else if (className == "TNamed")
        {
            (target["fName"], target["fTitle"]) = buffer.Named();
        }
        else
        {
            var (end, version) = buffer.ObjectHeader();
            ReadMembers(target, className, version);
            buffer.SkipTo(end);
        }

        _depth--;
        return target;
    }

    private void ReadMembers(RootObject target, string className, int version)
    {
        if (className is "TList" or "TObjArray")
        {
            ReadCollection(target, hasOptions: className == "TList");
        }
        else if (className.StartsWith("TStreamer", StringComparison.Ordinal))
        {
            ReadDescription(target, className, version);
        }
        else
        {
            // A tree's later members, such as its index and its friends, need not be understood.
            foreach (var member in layouts.Of(className, version) ?? [])
            {
                if (!TryReadMember(target, member) || (className, member.Name) is ("TTree", "fBranches"))
                {
                    return;
                }
            }
        }
    }

    private bool TryReadMember(RootObject target, ClassMember member)
    {
        if (member.TypeName == "BASE")
        {
            Fill(target, member.Name);
            return true;
        }

        switch (member.Code)
        {
            case var code when RootTypes.OfCode(code) is { } type:
                target[member.Name] = (long)Numbers(type, 1)[0];
                return true;
            case var code when RootTypes.OfCode(code - RootTypes.PointerCodes) is { } type:
                target[member.Name] = Numbers(type, buffer.Byte() == 0 ? 0 : target.Whole(member.CountName));
                return true;
            case TString:
                target[member.Name] = buffer.Text();
                return true;
            case TObjectMember or AnyMember or OwnedTObject or OwnedAny:
                target[member.Name] = Read(member.TypeName.TrimEnd('*'));
                return true;
            case TObjectPointer or AnyPointer:
                target[member.Name] = ReadPointer();
                return true;
            default:
                return false;
        }
    }

    // Doubles hold the offsets of files up to 9 PB exactly, and old versions store counts as doubles anyway.
    private double[] Numbers(NumberType type, long count)
    {
        var bytes = buffer.Take(Math.Min(count, int.MaxValue) * type.Size);
        var numbers = new double[bytes.Length / type.Size];
        type.Decode(bytes.Span, type.Size, numbers);
        return numbers;
    }

    private void ReadCollection(RootObject target, bool hasOptions)
    {
        buffer.SkipTObject();
        buffer.Text();
        var count = buffer.Count();
        buffer.Take(hasOptions ? 0 : 4);
        for (var index = 0; index < count; index++)
        {
            target.Items.Add(ReadPointer());
            buffer.Take(hasOptions ? buffer.Byte() : 0);
        }
    }

    /// <summary>The classes that describe the others cannot be described by the file.</summary>
    private void ReadDescription(RootObject target, string className, int version)
    {
        switch (className)
        {
            case "TStreamerInfo":
                Fill(target, "TNamed");
                buffer.Int32(); // The checksum.
                target["fClassVersion"] = (long)buffer.Int32();
                target["fElements"] = ReadPointer();
                break;
            case "TStreamerElement":
                Fill(target, "TNamed");
                target["fType"] = (long)buffer.Int32();
                buffer.Take(3 * 4); // The size, and an array's length and dimensions.
                buffer.Take(4L * (version == 1 ? buffer.Int32() : 5));
                target["fTypeName"] = buffer.Text();
                break;
            case "TStreamerBasicPointer":
                Fill(target, "TStreamerElement");
                buffer.Int32(); // The version of the class that has the count.
                target["fCountName"] = buffer.Text();
                break;
            default:
                Fill(target, className == "TStreamerSTLstring" ? "TStreamerSTL" : "TStreamerElement");
                break;
        }
    }

    /// <summary>Null, a reference to an earlier object, or a byte count, a class and an object.</summary>
    private RootObject? ReadPointer()
    {
        var tag = buffer.Tag;
        var first = buffer.UInt32();
        if ((first & RootBuffer.ByteCountFlag) == 0)
        {
            return _byTag.GetValueOrDefault(first);
        }

        var end = buffer.Position + (first & ~RootBuffer.ByteCountFlag);
        var mark = buffer.UInt32();
        var className = mark == NewClass ? buffer.ClassName() : buffer.ClassNameAt(mark & ~ClassFlag);
        var target = _byTag[tag] = new RootObject(className);
        if (className == "TBasket")
        {
            target[Basket.Member] = buffer.Take(end - buffer.Position);
        }
        else if (KindsRead.Any(kind => className.StartsWith(kind, StringComparison.Ordinal)))
        {
            Fill(target, className);
        }

        buffer.SkipTo(end);
        return target;
    }
}
