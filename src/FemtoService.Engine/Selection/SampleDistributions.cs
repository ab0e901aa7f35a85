using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Selection;

/// <summary>A first look at a sample: the distributions of N, of the tracks' kinematics, and of each column.</summary>
internal sealed class SampleDistributions(SelectionSpec selection, ColumnNames columns)
{
    private readonly TrackFilter _filter = new(selection);
    private readonly Dictionary<int, bool> _isSelected = [];
    private readonly List<int> _selected = [];
    private readonly Distribution _multiplicity = new("N", isOfTracks: false);
    private readonly Distribution _pt = new("pt", isOfTracks: true, "GeV");
    private readonly Distribution _eta = new("eta", isOfTracks: true);
    private readonly Distribution _azimuth = new("azimuth", isOfTracks: true, "degrees");
    private readonly Distribution[] _ofTracks =
        [.. columns.OfTracks.Select(name => new Distribution(name, isOfTracks: true, EmissionPoint.UnitOf(name)))];
    private readonly Distribution[] _ofEvents =
    [
        .. columns.OfEvents.Union([EventColumn.Sphericity])
            .Select(name => new Distribution(name, isOfTracks: false, EventColumn.UnitOf(name))),
    ];

    public List<Distribution> All => [_multiplicity, _pt, _eta, _azimuth, .. _ofTracks, .. _ofEvents];

    /// <summary>The same batches are to be given twice, with <see cref="ChooseBins"/> between.</summary>
    [MethodImpl(Compile.Hot)]
    public void Add(EventBatch batch)
    {
        for (var index = 0; index < batch.Events; index++)
        {
            var source = new EventTracks(batch, batch.Offsets[index], kinds: []);
            var tracks = Select(batch.Pdg[batch.Offsets[index]..batch.Offsets[index + 1]]);
            AddTracks(tracks, source);
            _multiplicity.Add(tracks.Length);
            var values = new EventValues(batch, index, Sphericity.Of(tracks, source));
            foreach (var distribution in _ofEvents)
            {
                distribution.Add(values[distribution.Name]);
            }
        }
    }

    public void ChooseBins() => All.ForEach(distribution => distribution.ChooseBins());

    [MethodImpl(Compile.Hot)]
    private ReadOnlySpan<int> Select(ReadOnlySpan<int> pdg)
    {
        _selected.Clear();
        for (var track = 0; track < pdg.Length; track++)
        {
            if (!_isSelected.TryGetValue(pdg[track], out var isSelected))
            {
                isSelected = _isSelected[pdg[track]] = !double.IsNaN(_filter.MassOf(pdg[track]));
            }

            if (isSelected)
            {
                _selected.Add(track);
            }
        }

        return CollectionsMarshal.AsSpan(_selected);
    }

    [MethodImpl(Compile.Hot)]
    private void AddTracks(ReadOnlySpan<int> tracks, EventTracks source)
    {
        foreach (var track in tracks)
        {
            var momentum = source.MomentumOf(track);
            _pt.Add(momentum.Pt);
            _eta.Add(momentum.Eta);
            _azimuth.Add(RoundingMargin.WrapAzimuth(momentum.AzimuthDegrees));
        }

        foreach (var distribution in _ofTracks)
        {
            var values = source.Column(distribution.Name);
            foreach (var track in tracks)
            {
                distribution.Add(values[track]);
            }
        }
    }
}
