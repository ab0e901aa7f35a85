using System.Text.RegularExpressions;

namespace FemtoService.Tests.Layers;

/// <summary>A C# file, with its path from its project's folder.</summary>
internal sealed partial record SourceFile(string Name, string Code)
{
    /// <summary>The top folder that it is in; null beside the project file.</summary>
    public string? Folder => Name.Split('/') is [var folder, _, ..] ? folder : null;

    public IEnumerable<string> DeclaredTypes => Declaration().Matches(Code).Select(match => match.Groups[1].Value);

    public static List<SourceFile> AllIn(string project) =>
    [
        .. from path in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories)
           let file = new SourceFile(Path.GetRelativePath(project, path).Replace('\\', '/'), File.ReadAllText(path))
           where file.Folder is not ("bin" or "obj")
           select file,
    ];

    [GeneratedRegex(@"\b(?:class|struct|record(?! struct)|enum|interface) ([A-Z]\w*)")]
    private static partial Regex Declaration();
}
