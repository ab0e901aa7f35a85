using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Validation;

/// <summary>The observables beyond pairs and the triplets of one species.</summary>
internal static class HigherOrders
{
    public static AnalysisSpec Spec(params double[] edges)
    {
        ObservableSpec Of(string variable) => new() { Name = variable, Variable = Variable.Named(variable), Axes = [new() { Edges = edges }] };
        ObservableSpec WithPartners(string variable) => Of(variable) with { Name = $"{variable} with partners", Partners = new() { Species = ["pi-"] } };

        return new() { Observables = [Of("ghpAverage4"), Of("ghpMax4"), Of("star4"), Of("star"), WithPartners("ghpAverage"), WithPartners("star")] };
    }
}
