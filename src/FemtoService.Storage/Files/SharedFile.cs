using System.Runtime.InteropServices;
using System.Text;

namespace FemtoService.Storage.Files;

/// <summary>Gives a file that never changes a second name.</summary>
internal static class SharedFile
{
    /// <summary>Makes a hard link, which takes neither time nor space, or a copy where there can be none.</summary>
    public static void Share(string existing, string path)
    {
        if (OperatingSystem.IsWindows() || Link(NullTerminated(existing), NullTerminated(path)) != 0)
        {
            File.Copy(existing, path);
        }

        // So that it is on the disk before the database refers to it.
        using var file = File.OpenHandle(path, access: FileAccess.Write, share: FileShare.ReadWrite | FileShare.Delete);
        RandomAccess.FlushToDisk(file);
    }

    private static byte[] NullTerminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "link")]
    private static extern int Link(byte[] existing, byte[] path);
}
