using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>The flags that choose a part of a result.</summary>
internal static class ResultFlags
{
    public static Option<int?> MinN { get; } = Choices.Whole("--min-multiplicity", "The lowest N to include");

    public static Option<int?> MaxN { get; } = Choices.Whole("--max-multiplicity", "The highest N to include");

    public static Option<int?> MinCount { get; } = Choices.Whole("--min-count", "The lowest n, if n is held fixed");

    public static Option<int?> MaxCount { get; } = Choices.Whole("--max-count", "The highest n, if n is held fixed");

    public static Option<int?> Rebin { get; } = Choices.Whole("--rebin", "Merge this many bins into one");

    public static Option<int?> Slice { get; } = Choices.Whole("--slice", "Only this slice, counted from 0");

    public static Option<Projection?> Along { get; } =
        Choices.Of<Projection>("--projection", "Only this axis of qOutSideLong");

    public static Option<double?> Within { get; } =
        Choices.Number("--within", "How far a projection sums over the other axes, in GeV");

    public static Option<ReferenceKind?> Reference { get; } = Choices.Of<ReferenceKind>(
        "--reference", "What K is measured against, with a wave function. By default mixed events, if there are any");

    public static Option<string> Classes { get; } = new("--event-classes")
    {
        Description = "Only these mixing classes, counted from 0, as centrality:0-1,psi:3",
        HelpName = "classes",
    };
}
