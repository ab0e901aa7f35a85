namespace FemtoService.Formats.Root.NTuples;

/// <summary>The record that stands for an RNTuple in a ROOT file. It leads to the header and the footer.</summary>
internal sealed class Anchor
{
    private const int Epoch = 1;

    private readonly RootFile _file;
    private readonly long _largestBlob;

    public Anchor(RootKey key, RootFile file)
    {
        _file = file;
        if (key.ClassName.Contains("Experimental", StringComparison.Ordinal))
        {
            throw Envelope.NotRead("is in a trial format from before ROOT 6.34");
        }

        var record = file.Data(key.Offset);
        var (end, _) = record.ObjectHeader();
        var members = record.Take(end - record.Position);
        if (!Envelope.IsSound(members.Span, record.Offset(isLarge: true)))
        {
            throw RootBuffer.Damaged("an RNTuple's anchor fails its checksum");
        }

        var fields = new RootBuffer(members);
        long Next() => fields.Offset(isLarge: true);
        if (fields.Int16() is not Epoch and var epoch)
        {
            throw Envelope.NotRead($"is in format {epoch}");
        }

        fields.Take(3 * 2); // The rest of the version is only for information.
        var (header, headerLength) = (new Locator(Next(), Next()), Next());
        var (footer, footerLength) = (new Locator(Next(), Next()), Next());
        _largestBlob = Next();
        Header = Open(header, headerLength, Envelope.Header);
        Footer = Open(footer, footerLength, Envelope.Footer);
        Header.RequireNoFeatures();
        Footer.RequireNoFeatures();
        RequireSameHeader(Footer);
    }

    /// <summary>From the RNTuple's name on.</summary>
    public Envelope Header { get; }

    /// <summary>From the schema's extension on.</summary>
    public Envelope Footer { get; }

    /// <summary>From the clusters' summaries on.</summary>
    public Envelope PageList(Locator locator, long length)
    {
        var list = Open(locator, length, Envelope.PageList);
        RequireSameHeader(list);
        return list;
    }

    /// <summary>A page's bytes, verified and decompressed.</summary>
    public ReadOnlyMemory<byte> Page(Page page, long length)
    {
        var stored = Stored(page.Locator with { Bytes = page.Locator.Bytes + (page.HasChecksum ? sizeof(long) : 0) });
        var data = stored[..(int)page.Locator.Bytes];
        if (page.HasChecksum && !Envelope.IsSound(data.Span, new Envelope(stored[data.Length..]).Int64()))
        {
            throw RootBuffer.Damaged("an RNTuple's page fails its checksum");
        }

        return Expanded(data, length);
    }

    private Envelope Open(Locator locator, long length, int kind) =>
        Envelope.Open(Expanded(Stored(locator), length), kind);

    private ReadOnlyMemory<byte> Stored(Locator locator) => _largestBlob > 0 && locator.Bytes > _largestBlob
        ? throw Envelope.NotRead("has a page or a header that is spread over several keys")
        : _file.Bytes(locator.Offset, locator.Bytes);

    private ReadOnlyMemory<byte> Expanded(ReadOnlyMemory<byte> stored, long length) => stored.Length <= length
        ? _file.Expanded(stored, length)
        : throw RootBuffer.Damaged("a record's sizes disagree");

    private void RequireSameHeader(Envelope later)
    {
        if (later.Int64() != Header.Checksum)
        {
            throw RootBuffer.Damaged("an RNTuple's parts do not belong together");
        }
    }
}
