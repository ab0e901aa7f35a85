using System.Reflection;

namespace FemtoService.Hosting;

/// <summary>How this process is known to the others, and in the records.</summary>
internal sealed class ThisProcess
{
    /// <summary>The version number, followed by + and the commit if it was built from a git checkout.</summary>
    public static string Version { get; } =
        typeof(ThisProcess).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public Guid Id { get; } = Guid.NewGuid();

    public string Name { get; } = $"{Environment.MachineName}:{Environment.ProcessId}";
}
