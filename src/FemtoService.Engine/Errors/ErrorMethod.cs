namespace FemtoService.Engine.Errors;

/// <summary>
/// `jackknife` leaves out one group of events at a time, and recomputes everything. `productCounters` is the paper's
/// formula, and `traditional` the second-order one that it corrects. `poisson` takes the square root of each count.
/// </summary>
internal enum ErrorMethod
{
    Jackknife,
    ProductCounters,
    Traditional,
    Poisson,
}
