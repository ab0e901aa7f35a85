namespace FemtoService.Tests.Support;

public static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    private static string Find(DirectoryInfo? folder) =>
        folder is null ? "." : folder.GetFiles("FemtoService.sln").Length > 0 ? folder.FullName : Find(folder.Parent);
}
