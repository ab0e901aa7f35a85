using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Reports.Results;

namespace FemtoService.Results;

/// <summary>An observable that a result is divided or multiplied by.</summary>
/// <param name="Stored">Its results.</param>
/// <param name="Role">What it is to the result.</param>
/// <param name="Field">The query's parameter that names it.</param>
internal sealed record StoredFactor(StoredObservable Stored, FactorRole Role, string Field)
{
    public static FaultsException InOther(string field, FaultsException faults) =>
        new(field, $"In the other analysis: {string.Join(' ', faults.Found.Select(fault => fault.Message))}");

    public OtherResult Description => new(Stored.Analysis, Stored.Spec.Name);

    /// <summary>It is estimated as the result is. Only a wave function has a choice of reference.</summary>
    public Factor Beside(Estimation result)
    {
        var (observable, spec) = (Stored.Spec, Stored.Analysis.Spec);
        var hasChoice = observable.WaveFunction is not null && result.Observable.WaveFunction is not null
            && spec.Mixing.Scheme != MixingScheme.None;
        var estimation = result with
        {
            Observable = observable,
            Reference = hasChoice ? result.Reference : spec.Mixing.DefaultReference,
        };
        Faults.ThrowIfAny(faults => estimation.CheckReference(spec, faults));
        return new(estimation, Divides: Role != FactorRole.Ideal) { HasTwin = Role != FactorRole.Divisor };
    }

    /// <summary>The ranges that were asked of the result, as its own analysis covers them.</summary>
    public CoveredRange Cover(CoveredRange result)
    {
        try
        {
            return new(Stored.Outline, result.Asked.Multiplicities, result.Asked.Counts);
        }
        catch (FaultsException faults)
        {
            throw new FaultsException(
                Field, $"{InOther(Field, faults).Found[0].Message} Declaring the same classes in both avoids this.");
        }
    }

    /// <summary>What its analysis adds to the warnings of another.</summary>
    public IEnumerable<string> WarningsFor(SucceededAnalysis result)
    {
        var other = Stored.Analysis;
        if (other.Id == result.Id)
        {
            return [];
        }

        var shared = $"The analysis '{other.Name}' is of the same events, but a ratio takes the two as independent. "
            + "Its errors are then wrong, and a fit allows for no Coulomb force in the divisor. Put both observables "
            + "into one analysis.";
        return
        [
            .. other.SharesEventsWith(result) ? [shared] : Array.Empty<string>(),
            .. other.Warnings.Except(result.Warnings).Select(text => $"In the analysis '{other.Name}': {text}"),
        ];
    }
}

internal enum FactorRole
{
    Divisor,
    Smeared,
    Ideal,
}
