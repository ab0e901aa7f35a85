using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FemtoService.Engine;

namespace FemtoService.Storage.Database;

/// <summary>Reads what BinaryWriter's 7-bit encoding wrote, several times as fast as BinaryReader does.</summary>
internal sealed class Leb128Reader(byte[] bytes, int start = 0)
{
    private int _position = start;

    public int Position => _position;

    public bool IsAtEnd => _position == bytes.Length;

    public long Next() => Read(bytes, ref _position);

    [MethodImpl(Compile.Hot)]
    public long[] Next(int count)
    {
        var values = GC.AllocateUninitializedArray<long>(count);
        var source = bytes;
        var position = _position;
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = Read(source, ref position);
        }

        _position = position;
        return values;
    }

    /// <summary>Reads a length, and then that many bytes without copying them.</summary>
    public ReadOnlyMemory<byte> NextBytes()
    {
        var length = checked((int)Next());
        _position += length;
        return bytes.AsMemory(_position - length, length);
    }

    /// <summary>Passes over numbers. Each ends with the first byte whose high bit is clear.</summary>
    [MethodImpl(Compile.Hot)]
    public void Skip(long count)
    {
        var block = Vector128<byte>.Count;
        for (; count > block; _position += block)
        {
            count -= block - BitOperations.PopCount(Vector128.Create(bytes, _position).ExtractMostSignificantBits());
        }

        for (; count > 0; count--)
        {
            Next();
        }
    }

    [MethodImpl(Compile.Inline)]
    private static long Read(byte[] source, ref int position)
    {
        long value = 0;
        for (var shift = 0; ; shift += 7)
        {
            var next = source[position++];
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }
}
