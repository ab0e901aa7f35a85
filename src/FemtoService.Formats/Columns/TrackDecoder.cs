using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;
using static FemtoService.Formats.Options.ColumnRole;

namespace FemtoService.Formats.Columns;

/// <summary>Makes a track of the values in named columns, whichever format they come from.</summary>
internal sealed class TrackDecoder
{
    // Room for 2π rounded upward.
    private const double LargestRadians = 6.3;

    private readonly ImportWarnings _warnings;
    private readonly BadTrackRule _badTracks;
    private readonly RowValues _row;
    private readonly FinalState _finalState;
    private readonly SpeciesDecoder _species;
    private readonly double[] _divisors;
    private long _beyondRadians;
    private long _placeholders;
    private long _atRest;
    private bool _lacksVertex;

    public TrackDecoder(ColumnMap columns, ImportContext context)
    {
        _warnings = context.Warnings;
        _badTracks = context.Sink.BadTracks;
        _row = new RowValues(columns);
        _finalState = new FinalState(columns, context);
        _species = new SpeciesDecoder(
            _row, context.Options.ParticleCodes is { } codes ? CodeTables.Of(codes) : columns.Dialect.Codes);
        context.WarnIfGiven(columns[Pdg] is null ? context.Options.ParticleCodes : null, "particleCodes", "pdg column");
        _divisors = Array.ConvertAll(ColumnRoles.All, role => Divisor(role, columns[role], context));
    }

    /// <summary>The current row, by role, for the reader to fill in the file's units. NaN is "no value".</summary>
    public Span<double> Values => _row.All;

    /// <summary>The error to give if the status codes left no track; otherwise null.</summary>
    public string? NothingLeft => _finalState.NothingLeft;

    /// <inheritdoc cref="FinalState.Preview"/>
    public void PreviewStatuses(ReadOnlySpan<double> statuses) => _finalState.Preview(statuses);

    /// <summary>A vertex z in cm, given in the file's unit; NaN for a placeholder.</summary>
    [MethodImpl(Compile.Inline)]
    public double VertexZ(double z)
    {
        // A vertex can lie at 99 mm.
        var isPlaceholder = Math.Abs(z) > 99 && Placeholders.IsNines(z);
        _lacksVertex |= isPlaceholder;
        return isPlaceholder ? double.NaN : z / _divisors[(int)Vz];
    }

    /// <summary>False for a particle that is not final, for a placeholder, and for a row without values.</summary>
    [MethodImpl(Compile.Hot)]
    public bool TryDecode(Place place, out Momentum momentum, out int pdg)
    {
        momentum = default;
        pdg = default;
        if (_row.IsEmpty || !_finalState.Holds(_row, place))
        {
            return false;
        }

        if (HasPlaceholderMomentum() || _species.Decode(place) is not { } species)
        {
            _placeholders++;
            return false;
        }

        pdg = species;
        momentum = _row.Has(Px) ? new(Scaled(Px, place), Scaled(Py, place), Scaled(Pz, place)) : FromPt(pdg, place);

        // A fixed target's spectators are at rest.
        var isAtRest = momentum is { Px: 0, Py: 0, Pz: 0 } && !PdgCode.IsNuclear(pdg);
        _atRest += isAtRest ? 1 : 0;
        return !isAtRest;
    }

    public void Finish()
    {
        _finalState.Finish();
        _species.Finish(_warnings);
        _warnings.Count(
            _placeholders,
            "[row has|rows have] a placeholder such as −999 for the momentum or species. [It was|They were] left out.");
        _warnings.Count(
            _atRest,
            "[row has|rows have] a momentum of exactly zero, which no track has. [It was|They were] left out.");
        _warnings.Count(
            _beyondRadians,
            "[track has|tracks have] a phi beyond 2π radians. If the angles are in degrees, pass angleUnit=degrees.");
        if (_lacksVertex)
        {
            _warnings.Add("Some vertices have a placeholder such as −999 for their z, which was taken as unknown.");
        }
    }

    private static double Divisor(ColumnRole role, Column? column, ImportContext context)
    {
        double? Declared(Func<string, double?> divisor, string known) => column.Name.Unit is { } unit
            ? divisor(unit) ?? throw new EventFileException(
                $"The unit of the column {column.Quoted} is not known. Rename the column, with {known} or no unit.")
            : null;

        return column is null ? 1 : role switch
        {
            Px or Py or Pz or Pt => context.PerGeV(Declared(Units.PerGeV, "GeV or MeV")),
            Phi => Declared(Units.PerRadian, "rad or deg")
                ?? (context.Options.AngleUnit == AngleUnit.Degrees ? Units.Degrees : 1),
            Vz => Declared(Units.PerCm, "cm or mm") ?? 1,
            _ => 1,
        };
    }

    [MethodImpl(Compile.Inline)]
    private bool HasPlaceholderMomentum() => _row.Has(Px)
        ? Placeholders.IsCartesian(_row[Px], _row[Py], _row[Pz], isInGeV: _divisors[(int)Px] <= 1)
        : Placeholders.IsCylindrical(_row[Pt], _row[_row.Has(Eta) ? Eta : Y], _row[Phi]);

    [MethodImpl(Compile.Inline)]
    private double Scaled(ColumnRole role, Place place) => double.IsFinite(_row[role])
        ? _row[role] / _divisors[(int)role]
        : _badTracks.Mark(place, _row.WhyNot("finite number", role));

    private Momentum FromPt(int pdg, Place place)
    {
        var pt = Scaled(Pt, place);
        var phi = Scaled(Phi, place);
        pt = pt < 0 ? _badTracks.Mark(place, "pt is negative.") : pt;
        _beyondRadians += Math.Abs(phi) > LargestRadians ? 1 : 0;
        if (_row.Has(Eta))
        {
            return Momentum.FromPtEtaPhi(pt, Scaled(Eta, place), phi);
        }

        var mass = ParticleTable.Mass(pdg) ?? throw place.Fault(
            $"the mass of PDG id {pdg} is not known, so its rapidity does not give pz. Give px,py,pz or pt,eta,phi.");
        return Momentum.FromPtRapidityPhi(pt, Scaled(Y, place), phi, mass);
    }
}
