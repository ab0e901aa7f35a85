using FemtoService.Engine.Errors;
using FemtoService.Engine.Fitting;
using FemtoService.Reports.Json;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Views;

/// <summary>A table of radii as series of points, for a panel or for graphs.</summary>
/// <param name="radii">The table.</param>
/// <param name="rows">What its rows differ in.</param>
/// <param name="particles">Names the one series of a table without slices.</param>
internal sealed class RadiiSeries(Radii radii, RadiiRows rows, string particles)
{
    /// <summary>Every fit that succeeds has the same sources.</summary>
    public SystematicErrors? SystematicErrorsOf(int parameter)
    {
        double?[] InRows(Func<Systematics, IReadOnlyList<double?>> errors) =>
            [.. radii.Items.Select(item => item.Systematics is { } own ? errors(own)[parameter] : null)];

        var sources = radii.Items.First(item => item.Error is null).Systematics?.Sources;
        return sources is null ? null : new(
            [.. sources.Select((source, at) => (source.Name, InRows(own => own.Sources[at].Error)))],
            InRows(own => own.Total));
    }

    /// <summary>Each parameter against each axis, without the fits that failed.</summary>
    public IEnumerable<TableGraph> Graphs()
    {
        RadiiAxis[] axes =
        [
            rows.Leading,
            RadiiAxis.CubeRootMultiplicity,
            .. rows.Slices is null ? [] : new[] { RadiiAxis.KT },
            .. rows.Slices is null || rows.Mass is null ? [] : new[] { RadiiAxis.MT },
        ];
        var table = radii.Items.ToList();
        return
            from name in radii.ParameterNames
            let systematic = SystematicErrorsOf(radii.ParameterNames.IndexOf(name))
            from axis in axes
            let all = Against(axis)
            let across = rows.AxisOf(axis).Label
            from series in all.Index()
            let items = series.Item.Where(item => item.Error is null).ToList()
            where items.Count > 0
            let suffix = all.Count == 1 ? "" : $"_{(RadiiRows.IsOfSlices(axis) ? 'r' : 's')}{series.Index}"
            select new TableGraph(
                $"{name}_vs_{ApiJson.Spell(axis)}{suffix}",
                (rows.Slices is null ? ParameterText.Symbol(name) : series.Item.Key)
                    + (items.Exists(item => item.Doubtful) ? " (has doubtful fits)" : ""),
                across,
                ParameterText.Label(name),
                [.. items.Select(item => rows.CenterOf(item, axis))],
                [.. items.Select(item => item.Parameter(name)!.Value)],
                [.. items.Select(item => item.Parameter(name)!.Error)])
            {
                Systematic = systematic?.Select(inRows => [.. items.Select(item => inRows[table.IndexOf(item)])]),
            };
    }

    public bool IsStaggered(RadiiAxis against) => !RadiiRows.IsOfSlices(against) && rows.Slices?.Bins.Count > 1;

    public List<IGrouping<string, RadiiItem>> Against(RadiiAxis against)
    {
        var slices = rows.Slices;
        string Label(RadiiItem item) => RadiiRows.IsOfSlices(against) ? rows.LeadingWords(item)
            : slices is null ? particles
            : slices.Words(rows.BinOf(item, RadiiAxis.Slice));
        return [.. radii.Items.GroupBy(Label)];
    }

    public PointPanel Panel(RadiiAxis against, string name)
    {
        PlotPoint Point(RadiiItem item, FitParameter fitted)
        {
            var (low, high) = rows.BinOf(item, against);
            return new(low, high, fitted.Value, fitted.Error)
            {
                Center = rows.CenterOf(item, against),
                Systematic = fitted.SystematicError,
                IsDoubtful = item.Doubtful,
            };
        }

        var series = Against(against).Take(PointPanel.MaxSeries).Select((items, style) => new PointSeries(
            items.Key,
            style,
            [.. from item in items let fitted = item.Parameter(name) where fitted != null select Point(item, fitted)])
        {
            IsJoined = true,
        });
        return new(rows.AxisOf(against), ParameterText.Label(name), [.. series])
        {
            Baseline = null,
            IsOfMeans = true,
            IsStaggered = IsStaggered(against),
        };
    }
}
