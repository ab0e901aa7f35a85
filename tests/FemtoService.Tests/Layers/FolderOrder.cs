using System.Text.RegularExpressions;

namespace FemtoService.Tests.Layers;

/// <summary>One project's line of the diagram, such as "A &lt; B, C". A folder may use those of a lower rank.</summary>
internal sealed class FolderOrder(string project, Dictionary<string, int> ranks)
{
    public IEnumerable<string> Folders => ranks.Keys;

    /// <summary>Reads the page's first code block. A project that has no line there may have no folders.</summary>
    public static FolderOrder Of(string project, string page)
    {
        var diagram = page.Split("```")[1];
        var line = Regex.Match(diagram, $@"^{Regex.Escape(project)}  +(.*(?:\n +<.*)*)", RegexOptions.Multiline).Groups[1].Value;
        var ranks =
            from layer in line.Split('<').Index()
            from folder in layer.Item.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            select (folder, layer.Index);
        return new FolderOrder(project, ranks.ToDictionary());
    }

    public List<string> Breaches(IReadOnlyList<SourceFile> files)
    {
        var mentions = Folders.ToDictionary(folder => folder, folder => MentionOf(folder, files));
        return
        [
            .. from file in files
               from folder in Folders
               where folder != file.Folder && ranks[folder] >= RankOf(file) && mentions[folder].IsMatch(file.Code)
               select $"{file.Name} uses {folder}",
        ];
    }

    // Every folder sees the files beside the project file, so those rank lowest. Only the entry point stands above all.
    private int RankOf(SourceFile file) => file.Folder is { } folder ? ranks[folder] : file.Name == "Program.cs" ? int.MaxValue : -1;

    // Either the folder's whole namespace, as in a using line, or one of its types named through the folder.
    private Regex MentionOf(string folder, IEnumerable<SourceFile> files)
    {
        var types = files.Where(file => file.Folder == folder).SelectMany(file => file.DeclaredTypes).DefaultIfEmpty("(?!)");
        return new Regex($@"\b{Regex.Escape(project)}\.{folder}\b|\b{folder}(\.\w+)*\.({string.Join('|', types)})\b");
    }
}
