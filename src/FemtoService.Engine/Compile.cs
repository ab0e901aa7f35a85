using System.Runtime.CompilerServices;

namespace FemtoService.Engine;

/// <summary>How the methods that run for every track or event are compiled.</summary>
internal static class Compile
{
    /// <summary>Optimized from the first call. Otherwise a process's first analysis runs on unoptimized code.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>
    /// An innermost loop, kept in a method that calls nothing. Beside any call, the compiler moves its vectors and
    /// counters from registers to the stack, which halves its speed.
    /// </summary>
    public const MethodImplOptions Leaf = Hot | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
