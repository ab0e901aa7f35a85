namespace FemtoService.Reports.Views;

/// <summary>`multiplicity` is N, and `slice` is kT, mT or KT3.</summary>
internal enum RadiiAxis
{
    Multiplicity,
    Slice,
}
