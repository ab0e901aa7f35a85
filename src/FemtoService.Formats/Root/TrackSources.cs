using FemtoService.Formats.Root.Alice;
using static FemtoService.Formats.EventFileException;

namespace FemtoService.Formats.Root;

/// <summary>Finds what the option 'tree' means among a ROOT file's objects, or all that it could name.</summary>
internal sealed class TrackSources
{
    private readonly RootFile _file;
    private readonly List<RootEntry> _objects;
    private readonly List<RootEntry> _tables;
    private readonly List<DataFrame> _frames;
    private readonly List<string> _aliceTables;
    private readonly Dictionary<string, Dictionary<string, IRootTable>> _samples = [];

    public TrackSources(RootFile file)
    {
        _file = file;
        _objects = file.Objects();
        _tables = _objects.FindAll(entry => entry.IsTable && !DataFrames.Holds(entry));
        _frames = DataFrames.Of(_objects);
        _aliceTables = [.. _frames.SelectMany(frame => frame.Tables.Keys).Distinct()];
    }

    public List<ITrackSource> Meant(string? wanted)
    {
        if (_tables is [] && _frames is [])
        {
            var held = _objects.Select(entry => $"{Quote(entry.Path)} ({Printable(entry.Key.ClassName)})");
            throw new EventFileException(
                $"The ROOT file has no TTree or RNTuple. It holds {List(held.DefaultIfEmpty("nothing"))}. Upload the "
                + "file with the events.");
        }

        var name = wanted?.TrimStart('/').Split(';')[0];
        var tables = _tables.FindAll(entry => name is null || entry.Path == name) is [_, ..] exact
            ? exact
            : _tables.FindAll(entry => EndsWith(entry.Path, name));
        List<ITrackSource> meant = [.. tables.Select(entry => entry.OpenTable(_file)), .. AliceTables(name)];
        return meant is not [] ? meant : throw Undecided(
            $"The file has no tree {Quote(wanted)}",
            _tables.Select(entry => entry.Path).Concat(_aliceTables).Select(path => new ImportChoice { Tree = path }));
    }

    private static bool EndsWith(string path, string? end) =>
        $"/{path}".EndsWith($"/{end}", StringComparison.OrdinalIgnoreCase);

    private IEnumerable<AliceTable> AliceTables(string? wanted)
    {
        var slash = wanted?.LastIndexOf('/') ?? -1;
        var name = wanted is null ? null : DataFrames.WithoutVersion(wanted[(slash + 1)..]);
        var frames = _frames.FindAll(frame => slash < 0 || EndsWith(frame.Name, wanted![..slash]));

        // Reconstruction writes O2track_iu, from which an analysis makes O2track.
        var tables = _aliceTables.FindAll(table => name is null || EndsWith(table, name)) is [_, ..] named
            ? named
            : _aliceTables.FindAll(table => EndsWith(table, $"{name}_iu"));
        foreach (var table in tables)
        {
            var holders = frames.FindAll(frame => frame.Tables.ContainsKey(table));
            if (holders is [])
            {
                continue;
            }

            _file.Context.Warnings.Count(
                _frames.Count(frame => frame.Tables.ContainsKey(table)) - holders.Count,
                $"[other folder was|other folders were] not read. To read all, pass {Option("tree", table)}.");
            yield return new AliceTable(table, holders, Sample(table, holders), _file);
        }
    }

    /// <summary>The tables of a folder where this one is large, so that their lengths seldom agree by chance.</summary>
    private Dictionary<string, IRootTable> Sample(string table, List<DataFrame> frames)
    {
        const int Tried = 3;
        var frame = frames.Take(Tried).Append(frames.MaxBy(each => each.Tables[table].Key.Bytes)!)
            .MaxBy(each => each.Tables[table].OpenTable(_file).Entries)!;
        return _samples.GetValueOrDefault(frame.Name) ?? (_samples[frame.Name] =
            frame.Tables.ToDictionary(each => each.Key, each => each.Value.OpenTable(_file)));
    }
}
