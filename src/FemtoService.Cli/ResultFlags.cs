using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>The arguments that name a result, and the flags that choose a part of it.</summary>
internal static class ResultFlags
{
    public static Argument<TypedId> Id { get; } = TypedId.Argument(IdKind.Analysis, "The id of the analysis");

    public static Argument<string> Observable { get; } =
        ObservableNames.Argument("The observable's name", ArgumentArity.ExactlyOne);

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

    public static Option<ErrorMethod?> Errors { get; } =
        Choices.Of<ErrorMethod>("--errors", "How to estimate the errors");

    public static Option<ReferenceKind?> Reference { get; } = Choices.Of<ReferenceKind>(
        "--reference", "What K is measured against, with a wave function. By default mixed events, if there are any");

    public static Option<string> DivideBy { get; } =
        ObservableNames.Option("--divide-by", "Divide 1 + K by that of this observable, such as unlike-sign pairs");

    public static Option<TypedId> DivideByAnalysis { get; } = TypedId.Option(
        "--divide-by-analysis", IdKind.Analysis, "Take the divisor from this analysis, such as a simulation");

    public static Option<string> ResolutionFrom { get; } = ObservableNames.Option(
        "--resolution-from", "Correct for the momentum resolution, by this smeared observable and its ideal twin");

    public static Option<TypedId> ResolutionFromAnalysis { get; } =
        TypedId.Option("--resolution-from-analysis", IdKind.Analysis, "Take those two from this analysis");

    public static Option[] Ratio => [DivideBy, DivideByAnalysis, ResolutionFrom, ResolutionFromAnalysis];

    public static Option<SystematicsRule?> Rule { get; } = Choices.Of<SystematicsRule>(
        "--systematics", "How a source's error follows from its variations' shifts. By default largest");

    public static Option<string> Classes { get; } = new("--event-classes")
    {
        Description = "Only these mixing classes, counted from 0, as centrality:0-1,psi:3",
        HelpName = "classes",
    };
}
