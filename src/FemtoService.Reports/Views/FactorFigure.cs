namespace FemtoService.Reports.Views;

/// <summary>
/// The paper's figures. `countDistribution` is Figure 1, `factors` and `inverseFactors` are the panels of Figure 2, and
/// `approximations` is Figure 3.
/// </summary>
internal enum FactorFigure
{
    CountDistribution,
    Factors,
    InverseFactors,
    Approximations,
}
