using FemtoService.Engine.Errors;

namespace FemtoService.Engine.Cumulants;

/// <summary>One observable in one subsample: all that an average over any range of N needs from it.</summary>
internal sealed record SubsampleEstimate(long Events, Densities Densities, BinCovariances Errors);
