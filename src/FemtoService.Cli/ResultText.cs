using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>An analysis's results over all N, as tables to read.</summary>
internal sealed class ResultText(Invocation call, Catalog catalog)
{
    public static async Task<ResultText> CreateAsync(Invocation call) =>
        new(call, await call.Client.GetCatalogAsync(call.Token));

    public async Task<Dictionary<string, object>> ReadAllAsync(Analysis analysis)
    {
        Dictionary<string, object> results = [];
        foreach (var observable in analysis.Spec.Observables!)
        {
            results[observable.Name] = HasCumulant(observable)
                ? await call.Client.GetCumulantsAsync(analysis.Id, observable.Name, cancellationToken: call.Token)
                : await call.Client.GetDensityAsync(analysis.Id, observable.Name, cancellationToken: call.Token);
        }

        return results;
    }

    public bool HasCumulant(ObservableSpec observable) =>
        observable.Weight != Weight.Charge && Describe(observable.Variable).Order > 1;

    public IEnumerable<string> Lines(object result) => result switch
    {
        Cumulants k => Table(
            $"{k.Observable}: N = {k.MinMultiplicity} to {k.MaxMultiplicity}, {k.Events:N0} events, "
            + $"{Choices.Spell(k.Errors)} errors",
            $"K{k.Order}",
            k.Variable,
            k.Edges,
            k.Normalized.Zip(k.NormalizedError)),
        SiblingDensity d => Table(
            $"{d.Observable}: N = {d.MinMultiplicity} to {d.MaxMultiplicity}, {d.Events:N0} events, per event and bin",
            "density",
            d.Variable,
            d.Edges,
            d.Density.Select(value => (double?)value).Zip(d.DensityError)),
        _ => throw new ArgumentOutOfRangeException(nameof(result)),
    };

    private static string Label(AxisInfo axis) =>
        axis.Symbol.Replace("_{", "").Replace("}", "") + (axis.Unit is null ? "" : $" ({axis.Unit})");

    // To two digits of its error.
    private static string[] Cells((double? Value, double? Error) bin)
    {
        var format = bin.Error > 0 ? $"F{Math.Clamp(1 - Math.Floor(Math.Log10(bin.Error.Value)), 0, 15)}" : "G4";
        string Spell(double? number) => number?.ToString(format, null) ?? "-";
        return [(bin.Value < 0 ? "" : " ") + Spell(bin.Value), Spell(bin.Error)];
    }

    private VariableInfo Describe(Variable variable) => catalog.Variables.First(each => each.Name == variable);

    private IEnumerable<string> Table(
        string title,
        string quantity,
        Variable variable,
        IReadOnlyList<IReadOnlyList<double>> edges,
        IEnumerable<(double?, double?)> values)
    {
        IEnumerable<string[]> bins = [[]];
        foreach (var axis in edges)
        {
            var labels = axis.Zip(axis.Skip(1), (low, high) => $"{low:G6} to {high:G6}");
            bins = bins.SelectMany(_ => labels, (outer, label) => (string[])[.. outer, label]);
        }

        string[] header = [.. Describe(variable).Axes.Select(Label), $" {quantity}", "error"];
        var rows = bins.Zip(values, (bin, value) => (string[])[.. bin, .. Cells(value)]);
        return [title, .. Terminal.Table([header, .. rows]), ""];
    }
}
