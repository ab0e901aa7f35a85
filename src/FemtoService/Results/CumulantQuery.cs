using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Results;

internal sealed record CumulantQuery : ICheckable
{
    /// <summary>The lowest N to include, in tracks. By default the lowest there is.</summary>
    /// <example>4</example>
    public int? MinMultiplicity { get; init; }

    /// <summary>The highest N to include, in tracks; the same as the lowest for fixed N. By default no limit.</summary>
    /// <example>9</example>
    public int? MaxMultiplicity { get; init; }

    /// <summary>How to estimate the errors.</summary>
    /// <example>jackknife</example>
    public ErrorMethod Errors { get; init; } = ErrorMethod.Jackknife;

    internal MultiplicityRange Range => new(MinMultiplicity ?? 0, MaxMultiplicity ?? int.MaxValue);

    public void Check(Faults faults)
    {
        faults.Require(Range.Min >= 0, "minMultiplicity", "Must be at least 0.");
        faults.Require(Range.Max >= Range.Min, "maxMultiplicity", $"Must be at least minMultiplicity ({Range.Min}).");
    }
}
