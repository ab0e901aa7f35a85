using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Text;
using static FemtoService.Formats.Columns.ColumnRole;

namespace FemtoService.Formats.Columns;

/// <summary>Makes a track of the values in named columns, whichever format they come from.</summary>
internal sealed class TrackDecoder
{
    private const string IgnoreStatus = "If the status means something else, pass columns=status: to ignore it.";

    // Room for 2π rounded upward.
    private const double LargestRadians = 6.3;

    private readonly ColumnMap _columns;
    private readonly ImportWarnings _warnings;
    private readonly StatusCodes _statuses = new();
    private readonly double[] _divisors;
    private readonly double[] _values = Array.ConvertAll(ColumnRoles.All, _ => double.NaN);
    private long _signedByCharge;
    private long _beyondRadians;

    public TrackDecoder(ColumnMap columns, ImportContext context)
    {
        (_columns, _warnings) = (columns, context.Warnings);
        _divisors = Array.ConvertAll(ColumnRoles.All, role => Divisor(role, columns[role], context));
    }

    /// <summary>The current row, by role, for the reader to fill in the file's units. NaN is "no value".</summary>
    public Span<double> Values => _values;

    /// <summary>In cm.</summary>
    public double VertexZ
    {
        [MethodImpl(Compile.Inline)]
        get => this[Vz] / _divisors[(int)Vz];
    }

    /// <summary>Null unless the status codes left no track.</summary>
    public string? NothingLeft => _statuses.NothingLeft is { } message ? $"{message} {IgnoreStatus}" : null;

    private double this[ColumnRole role] => _values[(int)role];

    /// <summary>
    /// False for a particle that is not final, and for a row without values, which holds an empty event.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public bool TryDecode(Place place, out Momentum momentum, out int pdg)
    {
        (momentum, pdg) = (default, default);
        if (IsEmpty() || (Has(Status) && !_statuses.IsFinal(Whole(Status, place))))
        {
            return false;
        }

        pdg = Species(place);
        momentum = Has(Px) ? new(Scaled(Px, place), Scaled(Py, place), Scaled(Pz, place)) : FromPt(pdg, place);
        return true;
    }

    public void Finish()
    {
        if (NothingLeft is { } message)
        {
            _warnings.Add(message);
        }
        else
        {
            _warnings.Count(
                _statuses.LeftOut, $"particles have a status other than 1 and were left out. {IgnoreStatus}");
        }

        _warnings.Count(_signedByCharge, "tracks have a PDG id of the opposite charge. The charge decided their sign.");
        _warnings.Count(
            _beyondRadians, "tracks have a phi beyond 2π radians. If it is in degrees, pass angleUnit=degrees.");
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
    private bool Has(ColumnRole role) => _columns[role] is not null;

    [MethodImpl(Compile.Inline)]
    private bool IsEmpty()
    {
        foreach (var value in _values.AsSpan((int)Px..(int)Status))
        {
            if (!double.IsNaN(value))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Compile.Inline)]
    private double Scaled(ColumnRole role, Place place) =>
        double.IsFinite(this[role]) ? this[role] / _divisors[(int)role] : throw NotA("finite number", role, place);

    [MethodImpl(Compile.Inline)]
    private int Whole(ColumnRole role, Place place) => Numbers.IsInt32(this[role])
        ? double.ConvertToIntegerNative<int>(this[role])
        : throw NotA("32-bit whole number", role, place);

    [MethodImpl(Compile.Inline)]
    private int Species(Place place)
    {
        if (!Has(Charge))
        {
            return Whole(Pdg, place);
        }

        var charge = Whole(Charge, place);
        var pdg = double.IsNaN(this[Pdg]) ? PdgCode.Unidentified : Whole(Pdg, place);
        return pdg == PdgCode.Unidentified ? PdgCode.FromCharge(charge) : WithCharge(pdg, charge, place);
    }

    private int WithCharge(int pdg, int charge, Place place)
    {
        var sign = PdgCode.ChargeSign(pdg);
        if (sign == Math.Sign(charge))
        {
            return pdg;
        }

        // CMS gives the ids 1 and 2 to neutral deposits in its forward calorimeter.
        if (charge == 0 && PdgCode.IsParton(pdg))
        {
            return PdgCode.Unidentified;
        }

        // Some experiments store the species without a sign, beside the charge.
        if (sign == -Math.Sign(charge))
        {
            _signedByCharge++;
            return -pdg;
        }

        throw place.Fault(
            $"PDG id {pdg} cannot have charge {charge}. To ignore one, pass columns=pdg: or columns=charge:.");
    }

    private Momentum FromPt(int pdg, Place place)
    {
        var (pt, phi) = (Scaled(Pt, place), Scaled(Phi, place));
        if (pt < 0)
        {
            throw place.Fault("pt is negative.");
        }

        _beyondRadians += Math.Abs(phi) > LargestRadians ? 1 : 0;
        if (Has(Eta))
        {
            return Momentum.FromPtEtaPhi(pt, Scaled(Eta, place), phi);
        }

        var mass = ParticleTable.Mass(pdg) ?? throw place.Fault(
            $"the mass of PDG id {pdg} is not known, so its rapidity does not give pz. Give px,py,pz or pt,eta,phi.");
        return Momentum.FromPtRapidityPhi(pt, Scaled(Y, place), phi, mass);
    }

    private EventFileException NotA(string kind, ColumnRole role, Place place) => place.Fault(
        EventFileException.Printable(_columns[role]?.Name.Text) + (double.IsNaN(this[role]) ? " is missing or NaN."
            : double.IsFinite(this[role]) ? $" is '{this[role]}', which is not a {kind}."
            : $" is not a {kind}."));
}
