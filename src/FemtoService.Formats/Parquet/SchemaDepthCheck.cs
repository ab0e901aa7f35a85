using System.Buffers.Binary;

namespace FemtoService.Formats.Parquet;

/// <summary>
/// Walks a footer's Thrift structure to refuse a schema that is nested without end. The library would recurse into it
/// until its stack overflows, which ends the process.
/// </summary>
internal sealed class SchemaDepthCheck(BinaryReader footer)
{
    private const int DeepestNesting = 64;
    private const int TailLength = 8;

    // The fields FileMetaData.schema and SchemaElement.num_children.
    private const int Schema = 2;
    private const int Children = 5;

    // Types of the compact protocol.
    private const int List = 9;
    private const int Struct = 12;

    // For each open group, its children that are still to come.
    private readonly Stack<long> _open = [];

    /// <summary>Throws if the footer is not sound.</summary>
    public static void Run(Stream file)
    {
        Span<byte> tail = stackalloc byte[TailLength];
        file.Seek(-TailLength, SeekOrigin.End);
        file.ReadExactly(tail);
        file.Seek(-TailLength - (long)BinaryPrimitives.ReadUInt32LittleEndian(tail), SeekOrigin.End);
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        new SchemaDepthCheck(reader).ReadStruct(depth: 0, isSchemaElement: false);
    }

    private long Signed()
    {
        var zigzag = footer.Read7BitEncodedInt64();
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    private void ReadStruct(int depth, bool isSchemaElement)
    {
        var field = (short)0;
        var children = 0;
        while (footer.ReadByte() is var header && (header & 15) is not 0 and var type)
        {
            field = (short)(header >> 4 == 0 ? Signed() : field + (header >> 4));
            if (isSchemaElement && field == Children)
            {
                children = (int)Signed();
            }
            else if (type > 2)
            {
                // Types 1 and 2 are true and false, with nothing to follow.
                Skip(type, depth + 1, isSchema: depth == 0 && field == Schema);
            }
        }

        if (isSchemaElement)
        {
            Enter(children);
        }
    }

    private void Skip(int type, int depth, bool isSchema)
    {
        switch (type)
        {
            case var _ when depth > DeepestNesting:
                throw new InvalidDataException("The footer is nested too deeply.");
            case 1 or 2 or 3:
                footer.ReadByte();
                break;
            case 4 or 5 or 6:
                Signed();
                break;
            case 7:
                footer.ReadDouble();
                break;
            case 8:
                footer.BaseStream.Seek((uint)footer.Read7BitEncodedInt(), SeekOrigin.Current);
                break;
            case List:
                var header = footer.ReadByte();
                for (var left = header >> 4 == 15 ? footer.Read7BitEncodedInt() : header >> 4; left > 0; left--)
                {
                    Skip(isSchema ? Struct : header & 15, depth + 1, isSchema);
                }

                break;
            case Struct:
                ReadStruct(depth, isSchema);
                break;
            default:
                throw new InvalidDataException("The footer has a type that Parquet does not use.");
        }
    }

    private void Enter(int children)
    {
        while (_open.TryPeek(out var left) && left == 0)
        {
            _open.Pop();
        }

        if (_open.TryPop(out var siblings))
        {
            _open.Push(siblings - 1);
        }

        _open.Push(Math.Max(children, 0));
        if (_open.Count > DeepestNesting)
        {
            throw new EventFileException($"The Parquet file's columns are nested more than {DeepestNesting} deep.");
        }
    }
}
