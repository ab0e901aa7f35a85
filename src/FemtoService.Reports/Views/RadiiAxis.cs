namespace FemtoService.Reports.Views;

/// <summary>`multiplicity` is N, `slice` is kT, mT or KT3, and `eventClass` is the column given as `by`.</summary>
internal enum RadiiAxis
{
    Multiplicity,
    Slice,
    EventClass,
}
