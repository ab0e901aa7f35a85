using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Root.NTuples;
using static FemtoService.Formats.EventFileException;

namespace FemtoService.Formats.Root;

/// <summary>Finds the TTree or RNTuple that holds a ROOT file's tracks, and reads it.</summary>
internal static class RootReader
{
    public const string Conversion =
        "Write the tracks as plain arrays or vectors of numbers, as with RDataFrame's Define and Snapshot, or as "
        + "Parquet with uproot's arrays and ak.to_parquet.";

    public static void Read(Stream stream, ImportContext context)
    {
        context.ShareRead = 0;
        var sources = new TrackSources(new RootFile(stream, context)).Meant(context.Options.Tree);
        var (tree, search) = Choose(sources.ConvertAll(source =>
            (source, new ColumnSearch(source.Columns, context.Options, source.Describe()))));
        var map = search.Choose($"The tree {Quote(tree.Path)}", context.Warnings, Conversion);
        if (HasFixedSize(map.Momentum) && map[ColumnRole.Count] is null)
        {
            context.Warnings.Add(
                "The tracks are in arrays of a fixed size, and every place was read. If a branch holds the number in "
                + "use, pass columns=count:NAME.");
        }

        EntryReader.Read(tree.Read(share => context.ShareRead = share), map, context);
    }

    private static bool HasFixedSize(Column column) => column is Leaf { Layout.Length: > 1 }
        || (column is FieldColumn field && Array.Exists(field.Path, level => level.ArraySize > 1));

    /// <summary>Names a tree whose tracks need its experiment's own classes.</summary>
    private static string? FrameworkOf(ITrackSource tree) => tree.Path switch
    {
        "esdTree" or "aodTree" => "ALICE's ESD or AOD of Runs 1 and 2, which is not read. Upload its AO2D conversion.",
        "MuDst" => "STAR's MuDst, which is not read. Upload the picoDst that is made from it.",
        _ => null,
    };

    /// <summary>Trees without tracks, such as those of runs and metadata, are no reason to ask.</summary>
    private static (ITrackSource, ColumnSearch) Choose(List<(ITrackSource Tree, ColumnSearch Search)> trees)
    {
        var holders = trees.FindAll(entry => entry.Search.Candidates.Count > 0);
        holders = holders.FindAll(entry => !entry.Search.LacksNamedCollection) is [_, ..] named ? named : holders;
        var frameworks = trees.Select(entry => FrameworkOf(entry.Tree)).OfType<string>();
        if (holders is [] && frameworks.FirstOrDefault() is { } kind)
        {
            throw new EventFileException($"The file is {kind}");
        }

        if (holders.Count == 1 || trees.Count == 1)
        {
            return holders.FirstOrDefault(trees[0]);
        }

        if (holders.Count > 1)
        {
            var choices = holders.SelectMany(holder => holder.Search.Candidates, (holder, map) => new ImportChoice
            {
                Tree = holder.Tree.Path,
                Collection = holder.Search.Candidates.Count > 1 ? map.Collection : null,
            });
            throw Undecided("Several trees hold tracks", choices);
        }

        var (closest, search) = trees.MaxBy(entry => (entry.Search.Closest.RolesFound, entry.Tree.Columns.Count));
        var options = Spell(trees.Select(entry => new ImportChoice { Tree = entry.Tree.Path }));
        throw new EventFileException(
            $"No tree has tracks in known branches; choose one with {options}. "
            + $"The tree {Quote(closest.Path)} {search.Refusal(Conversion)}");
    }
}
