namespace FemtoService.Engine.Specs;

/// <summary>Says why two observables cannot be set against each other bin by bin.</summary>
internal static class BinMismatch
{
    /// <summary>The end of a sentence about the other observable; null if their bins match.</summary>
    public static string? Between(ObservableSpec own, ObservableSpec other)
    {
        if (own.Variable.Name != other.Variable.Name || own.Weight != other.Weight)
        {
            return $"is of {Quantity(other)}, not {Quantity(own)}.";
        }

        if (own.Slices?.Variable != other.Slices?.Variable)
        {
            return $"has {Slices(other)}, not {Slices(own)}.";
        }

        var ofAxes = own.Variable.Axes.Zip(own.VariableEdges(), other.VariableEdges())
            .Select(axis => InEdges($"bins in {Plain(axis.First.Symbol)}", axis.Second, axis.Third));
        return ofAxes.Prepend(InEdges("slices", own.Slices?.BinEdges() ?? [], other.Slices?.BinEdges() ?? []))
            .FirstOrDefault(difference => difference is not null);
    }

    private static string Plain(string symbol) => symbol.Replace("_{", "").Replace("}", "");

    private static string Quantity(ObservableSpec observable) =>
        $"{observable.Variable}{(observable.Weight == Weight.Charge ? " weighted by charge" : "")}";

    private static string Slices(ObservableSpec observable) => observable.Slices is { } slices
        ? $"slices in {Plain(slices.Axis.Symbol)}"
        : "no slices";

    private static string? InEdges(string what, double[] own, double[] other)
    {
        static string Span(double[] edges) => $"from {edges[0]:G10} to {edges[^1]:G10}";

        // Equal bins and the same edges written out can differ in their last digits.
        bool Differs(int edge) => Math.Abs(own[edge] - other[edge]) > 1e-9 * (own[^1] - own[0]);

        return own.Length != other.Length
            ? $"has {other.Length - 1} {what} {Span(other)}, not {own.Length - 1} {Span(own)}."
            : Enumerable.Range(0, own.Length).Where(Differs).ToList() is [var first, ..]
                ? $"has {what} {Span(other)} with an edge at {other[first]:G10}, not {Span(own)} with that edge at "
                    + $"{own[first]:G10}."
                : null;
    }
}
