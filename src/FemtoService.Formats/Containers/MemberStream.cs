using System.IO.Hashing;

namespace FemtoService.Formats.Containers;

/// <summary>An archive's member, held to its length and checksum. The framework's readers check neither.</summary>
internal sealed class MemberStream(Stream source, long length, uint? crc, Action<long>? onRead = null) : ForwardStream
{
    private readonly Crc32 _crc = new();

    public static EventFileException Damaged(Exception? cause = null) =>
        new("The archive is damaged or cut off. Copy or pack it again.", cause);

    protected override int ReadSome(Span<byte> buffer)
    {
        int read;
        try
        {
            read = source.Read(buffer);
        }
        catch (Exception exception) when (EventFileException.IsDamage(exception))
        {
            throw Damaged(exception);
        }

        onRead?.Invoke(read);
        _crc.Append(crc is null ? [] : buffer[..read]);
        var isSound = read > 0 || (Position == length && (crc is null || crc == _crc.GetCurrentHashAsUInt32()));
        return isSound ? read : throw Damaged();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }
}
