using System.Runtime.CompilerServices;

namespace FemtoService.Testing;

/// <summary>The switch for the slow tests: faults in real processes, the browser, and ensembles of samples.</summary>
public static class LongTests
{
    public const string SkipReason = "A long test. Set FEMTO_LONG_TESTS=1 to run it.";

    public static bool AreOn { get; } = Environment.GetEnvironmentVariable("FEMTO_LONG_TESTS") == "1";
}

/// <summary>A fact that runs only with <see cref="LongTests"/> on.</summary>
public sealed class LongFactAttribute : FactAttribute
{
    public LongFactAttribute([CallerFilePath] string? sourceFilePath = null, [CallerLineNumber] int sourceLineNumber = -1)
        : base(sourceFilePath, sourceLineNumber) => Skip = LongTests.AreOn ? null : LongTests.SkipReason;
}

/// <summary>A theory that runs only with <see cref="LongTests"/> on.</summary>
public sealed class LongTheoryAttribute : TheoryAttribute
{
    public LongTheoryAttribute([CallerFilePath] string? sourceFilePath = null, [CallerLineNumber] int sourceLineNumber = -1)
        : base(sourceFilePath, sourceLineNumber) => Skip = LongTests.AreOn ? null : LongTests.SkipReason;
}
