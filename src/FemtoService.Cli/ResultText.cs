using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>An analysis's results over all N, as tables to read.</summary>
internal sealed class ResultText(Invocation call, Guid analysis)
{
    private CancellationToken Token => call.Token;

    /// <summary>Each observable's result, with all its bins.</summary>
    public async Task<Dictionary<string, object>> ReadAllAsync()
    {
        Dictionary<string, object> results = [];
        foreach (var observable in await ObservablesAsync())
        {
            results[observable.Name] = await ReadAsync(observable, projection: null);
        }

        return results;
    }

    /// <summary>Three axes are too many to read, and come as their projections.</summary>
    public async Task<List<string>> LinesAsync()
    {
        List<string> lines = [];
        foreach (var observable in await ObservablesAsync())
        {
            Projection?[] views = observable.Projections is [] ? [null] : [.. observable.Projections];
            foreach (var view in views)
            {
                lines.AddRange(Lines(await ReadAsync(observable, view)));
            }
        }

        return lines;
    }

    private static IEnumerable<string> Lines(object result) => result switch
    {
        Cumulants k => Table(
            $"{k.Observable}: N = {k.MinMultiplicity} to {k.MaxMultiplicity}, {Events(k.Events, k.EffectiveEvents)}, "
            + $"{Choices.Spell(k.Errors)} errors{Window(k.Within)}{Waves(k.WaveFunction, k.ReferenceKind)}",
            $"K{k.Order}",
            k.Axes,
            k.Edges,
            k.Normalized.Zip(k.NormalizedError),
            k.Systematics),
        SiblingDensity d => Table(
            $"{d.Observable}: N = {d.MinMultiplicity} to {d.MaxMultiplicity}, {Events(d.Events, d.EffectiveEvents)}, "
            + "per event and bin",
            "density",
            d.Axes,
            d.Edges,
            d.Density.Select(value => (double?)value).Zip(d.DensityError),
            d.Systematics),
        _ => throw new ArgumentOutOfRangeException(nameof(result)),
    };

    public static string Events(long events, double effective) =>
        $"{events:N0} events{(Math.Abs(effective - events) < 0.5 ? "" : $" ({effective:N0} effective)")}";

    /// <summary>To go on a title, after a comma; empty without a wave function.</summary>
    public static string Waves(WaveFunction? wave, ReferenceKind? reference) =>
        wave is null ? "" : $", {Choices.Spell(wave)} with the reference {Choices.Spell(reference!)}";

    public static string Label(AxisName axis) =>
        axis.Symbol.Replace("_{", "").Replace("}", "") + (axis.Unit is null ? "" : $" ({axis.Unit})");

    /// <summary>A value, its error and any further numbers, all rounded to two digits of the error.</summary>
    public static string[] Cells((double? Value, double? Error) bin, params IEnumerable<double?> further)
    {
        var format = bin.Error > 0 ? $"F{Math.Clamp(1 - Math.Floor(Math.Log10(bin.Error.Value)), 0, 15)}" : "G4";
        string Spell(double? number) => number?.ToString(format, null) ?? "-";
        return [(bin.Value < 0 ? "" : " ") + Spell(bin.Value), Spell(bin.Error), .. further.Select(Spell)];
    }

    private static string Window(IReadOnlyList<double> within) =>
        within.Count == 0 ? "" : $", other axes below {string.Join(" and ", within.Select(edge => $"{edge:G6}"))} GeV";

    private async Task<IReadOnlyList<ObservableInfo>> ObservablesAsync() =>
        (await call.Client.GetObservablesAsync(analysis, Token)).Items;

    private async Task<object> ReadAsync(ObservableInfo observable, Projection? projection) => observable.HasCumulant
        ? await call.Client.GetCumulantsAsync(
            analysis, observable.Name, projection: projection, cancellationToken: Token)
        : await call.Client.GetDensityAsync(analysis, observable.Name, cancellationToken: Token);

    private static IEnumerable<string> Table(
        string title,
        string quantity,
        IReadOnlyList<AxisName> axes,
        IReadOnlyList<IReadOnlyList<double>> edges,
        IEnumerable<(double?, double?)> values,
        Systematics? systematics)
    {
        IEnumerable<string[]> bins = [[]];
        foreach (var axis in edges)
        {
            var labels = axis.Zip(axis.Skip(1), (low, high) => $"{low:G6} to {high:G6}");
            bins = bins.SelectMany(_ => labels, (outer, label) => (string[])[.. outer, label]);
        }

        string[] errors = systematics is null ? ["error"] : ["error", "systematic"];
        string[] header = [.. axes.Select(Label), $" {quantity}", .. errors];
        var rows = bins.Zip(values).Select((each, at) =>
            (string[])[.. each.First, .. Cells(each.Second, systematics is null ? [] : [systematics.Total[at]])]);
        return [title, .. Terminal.Table([header, .. rows]), ""];
    }
}
