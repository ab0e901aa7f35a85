using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using static FemtoService.Formats.EventFileException;

namespace FemtoService.Formats.Root;

/// <summary>Finds the tree that holds a ROOT file's tracks, and reads it.</summary>
internal static class RootReader
{
    public const string Conversion =
        "Write the tracks as plain arrays or vectors of numbers, as with RDataFrame's Define and Snapshot, or as "
        + "Parquet with uproot's arrays and ak.to_parquet.";

    public static void Read(Stream stream, ImportContext context)
    {
        context.ShareRead = 0;
        var file = new RootFile(stream, context);
        var keys = TreeKeys(file.Objects(), context.Options.Tree);
        var classes = ClassLayouts.Read(file.Data(file.StreamerInfoOffset));
        var (tree, search) = Choose(keys.ConvertAll(entry =>
        {
            var stored = new ObjectReader(file.Data(entry.Key.Offset), classes).Read(entry.Key.ClassName);
            var tree = new Tree(entry.Path, stored, classes);
            return (tree, new ColumnSearch(tree.Columns, context.Options));
        }));

        var map = search.Choose($"The tree {Quote(tree.Path)}", context.Warnings, Conversion);
        if (map.Momentum is Leaf { Layout.Length: > 1 } && map[ColumnRole.Count] is null)
        {
            context.Warnings.Add(
                "The tracks are in arrays of a fixed size, and every place was read. If a branch holds the number in "
                + "use, pass columns=count:NAME.");
        }

        EntryReader.Read(new TreeEntries(tree, file, context), map, context);
    }

    private static List<(string Path, RootKey Key)> TreeKeys(List<(string Path, RootKey Key)> objects, string? wanted)
    {
        var name = wanted?.TrimStart('/').Split(';')[0];
        var meant = objects.FindAll(entry => name is null || entry.Path == name) is [_, ..] exact
            ? exact
            : objects.FindAll(entry => $"/{entry.Path}".EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase));
        var options = Options(objects.Where(entry => entry.Key.IsTree).Select(entry => entry.Path));

        // Trees of metadata may stand beside it, so an RNTuple is named whenever it could be what is meant.
        if (meant.Find(entry => entry.Key.ClassName.EndsWith("RNTuple", StringComparison.Ordinal)).Path is { } ntuple)
        {
            throw new EventFileException(
                $"{Quote(ntuple)} is an RNTuple, which is not read. Convert it to Parquet with "
                + "ak.to_parquet(uproot.open(FILE)[NAME].arrays(), 'events.parquet')."
                + (options == "" ? "" : $" To read a tree instead, pass one of these options: {options}."));
        }

        if (options == "")
        {
            var held = objects.Select(entry => $"{Quote(entry.Path)} ({Printable(entry.Key.ClassName)})");
            throw new EventFileException(
                $"The ROOT file has no TTree. It holds {List(held.DefaultIfEmpty("nothing"))}. Upload the file with "
                + "the events.");
        }

        return meant.FindAll(entry => entry.Key.IsTree) is [_, ..] trees ? trees : throw new EventFileException(
            $"The file has no tree {Quote(wanted)}. Retry the import with one of these options: {options}.");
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
                Option("tree", holder.Tree.Path)
                + (holder.Search.Candidates.Count > 1 ? $"&{Option("collection", map.Collection)}" : ""));
            throw new EventFileException(
                $"Several trees hold tracks. Retry the import with one of these options: {List(choices)}.");
        }

        var (closest, search) = trees.MaxBy(entry => (entry.Search.Closest.RolesFound, entry.Tree.Columns.Count));
        throw new EventFileException(
            $"No tree has tracks in known branches; choose one with {Options(trees.Select(entry => entry.Tree.Path))}. "
            + $"The tree {Quote(closest.Path)} {search.Refusal(Conversion)}");
    }

    private static string Options(IEnumerable<string> paths) => List(paths.Select(path => Option("tree", path)));
}
