using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;

namespace FemtoService.Formats.Root;

/// <summary>Finds the tree that holds a ROOT file's tracks, and reads it.</summary>
internal static class RootReader
{
    public const string Conversion =
        "Write the tracks as plain arrays or vectors of numbers, as with RDataFrame's Define and Snapshot, or as Parquet "
        + "with uproot's arrays and ak.to_parquet.";

    public static void Read(Stream stream, ImportContext context)
    {
        context.ShareRead = 0;
        var file = new RootFile(stream, context);
        var keys = TreeKeys(file.Objects(), context.Options.Tree);
        var layouts = ClassLayouts.Read(file.Data(file.StreamerInfoOffset));
        var trees = keys.Select(entry =>
                new Tree(entry.Path, new ObjectReader(file.Data(entry.Key.Offset), layouts).Read(entry.Key.ClassName), layouts))
            .Select(tree => (Tree: tree, Search: new ColumnSearch(tree.Columns, context.Options))).ToList();
        var (tree, search) = Choose(trees);

        var map = search.Choose($"The tree {EventFileException.Quote(tree.Path)}", context.Warnings, Conversion);
        if ((map[ColumnRole.Px] ?? map[ColumnRole.Pt]) is Leaf { Layout.Length: > 1 } && map[ColumnRole.Count] is null)
        {
            context.Warnings.Add(
                "The tracks are in arrays of a fixed size, and every place was read. If a branch holds the number in "
                + "use, pass columns=count:NAME.");
        }

        EntryReader.Read(new TreeEntries(tree, file, context), map, context);
    }

    private static List<(string Path, RootKey Key)> TreeKeys(List<(string Path, RootKey Key)> objects, string? wanted)
    {
        var trees = objects.FindAll(entry => entry.Key.ClassName is "TTree" or "TNtuple" or "TNtupleD");
        var name = wanted?.TrimStart('/').Split(';')[0];
        var named = trees.FindAll(entry => name is null || entry.Path == name) is [_, ..] exact
            ? exact
            : trees.FindAll(entry => $"/{entry.Path}".EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase));

        // Trees of metadata may stand beside it, so an RNTuple is named whenever it could be what is meant.
        if (objects.Find(entry => entry.Key.ClassName.EndsWith("RNTuple", StringComparison.Ordinal)
            && (name is null || entry.Path == name)).Path is { } ntuple)
        {
            throw new EventFileException(
                $"{EventFileException.Quote(ntuple)} is an RNTuple, which is not read. Convert it to Parquet with "
                + "ak.to_parquet(uproot.open(FILE)[NAME].arrays(), 'events.parquet'), or to a TTree with RDataFrame's "
                + "Snapshot." + (trees.Count > 0 ? $" To read a tree instead, pass one of: {Options(trees.Select(t => t.Path))}." : ""));
        }

        if (trees.Count == 0)
        {
            var held = objects.Select(entry => $"{EventFileException.Quote(entry.Path)} ({EventFileException.Printable(entry.Key.ClassName)})");
            throw new EventFileException(
                $"The ROOT file has no TTree. It holds {(objects.Count > 0 ? EventFileException.List(held) : "nothing")}. "
                + "Upload the file with the events.");
        }

        return named.Count > 0 ? named : throw new EventFileException(
            $"The file has no tree {EventFileException.Quote(wanted)}. Retry the import with one of these options: "
            + $"{Options(trees.Select(tree => tree.Path))}.");
    }

    /// <summary>Trees without tracks, such as those of runs and metadata, are no reason to ask.</summary>
    private static (Tree, ColumnSearch) Choose(List<(Tree Tree, ColumnSearch Search)> trees)
    {
        var holders = trees.FindAll(entry => entry.Search.Candidates.Count > 0);
        holders = holders.FindAll(entry => !entry.Search.LacksNamedCollection) is [_, ..] named ? named : holders;
        if (holders.Count == 1 || trees.Count == 1)
        {
            return holders.FirstOrDefault(trees[0]);
        }

        if (holders.Count > 1)
        {
            var choices = holders.SelectMany(holder => holder.Search.Candidates, (holder, map) =>
                $"tree={EventFileException.Printable(holder.Tree.Path)}"
                + (holder.Search.Candidates.Count > 1 ? $"&collection={EventFileException.Printable(map.Collection)}" : ""));
            throw new EventFileException(
                $"Several trees hold tracks. Retry the import with one of these options: {EventFileException.List(choices)}.");
        }

        var (closest, search) = trees.MaxBy(entry => (entry.Search.Closest.RolesFound, entry.Tree.Columns.Count));
        throw new EventFileException(
            $"No tree has tracks in known branches; choose one with {Options(trees.Select(entry => entry.Tree.Path))}. The "
            + $"tree {EventFileException.Quote(closest.Path)} {search.Refusal(Conversion)}");
    }

    private static string Options(IEnumerable<string> paths) =>
        EventFileException.List(paths.Select(path => $"tree={EventFileException.Printable(path)}"));
}
