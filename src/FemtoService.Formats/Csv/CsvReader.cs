using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using static FemtoService.Formats.Csv.ColumnRole;

namespace FemtoService.Formats.Csv;

/// <summary>Reads a table with one track a row, and each event's rows together.</summary>
internal sealed class CsvReader : IEventReader
{
    // Room for 2π rounded upward.
    private const double LargestRadians = 6.3;

    private readonly CsvRows _rows;
    private readonly EventKeys _keys;
    private readonly MomentumUnit _unit;
    private readonly Action<string> _warn;
    private bool _rowIsWaiting;
    private long _tracks;
    private long _notFinal;
    private long _signedByCharge;
    private long _beyondRadians;

    public CsvReader(TextReader text, CsvHeader header, ImportOptions options, Action<string> warn)
    {
        _rows = new CsvRows(text, header);
        _keys = new EventKeys(_rows);
        (_unit, _warn) = (options.MomentumUnit ?? MomentumUnit.GeV, warn);
        _rowIsWaiting = _rows.MoveNext() && _keys.StartsNewEvent();
    }

    [MethodImpl(Compile.Hot)]
    public bool ReadEvent(EventBatch batch)
    {
        if (!_rowIsWaiting)
        {
            return false;
        }

        do
        {
            ReadTrack(batch);
            _rowIsWaiting = _rows.MoveNext();
        }
        while (_rowIsWaiting && !_keys.StartsNewEvent());

        batch.EndEvent();
        return true;
    }

    public void Finish()
    {
        const string IgnoreStatus = "If the status column means something else, pass columns=status: to ignore it.";
        if (_tracks == 0)
        {
            throw new EventFileException(
                _notFinal > 0 ? $"No row has status 1. {IgnoreStatus}" : "No row has a track.");
        }

        WarnOf(_notFinal, $"have a status other than 1 and were left out. {IgnoreStatus}");
        WarnOf(_signedByCharge, "have a PDG id of the opposite charge. The charge column decided their sign.");
        WarnOf(_beyondRadians, "have a phi beyond 2π. It was read as radians; if it is degrees, convert it.");
    }

    public void Dispose() => _rows.Dispose();

    [MethodImpl(Compile.Hot)]
    private void ReadTrack(EventBatch batch)
    {
        if (HasOnlyKey())
        {
            return;
        }

        if (_rows.Has(Status) && _rows.Whole(Status) != 1)
        {
            _notFinal++;
            return;
        }

        var pdg = ReadSpecies();
        var momentum = _rows.Has(Px) ? new Momentum(InGeV(Px), InGeV(Py), InGeV(Pz)) : ReadFromPt(pdg);
        batch.AddChecked(momentum, pdg, _rows.Line);
        _tracks++;
    }

    /// <summary>A row with nothing but its key is how a table holds an event without tracks.</summary>
    [MethodImpl(Compile.Inline)]
    private bool HasOnlyKey()
    {
        foreach (var role in (ReadOnlySpan<ColumnRole>)[Px, Pt, Py, Pz, Eta, Y, Phi, Charge, Pdg])
        {
            if (!_rows[role].IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Compile.Inline)]
    private int ReadSpecies()
    {
        if (!_rows.Has(Charge))
        {
            return _rows.Whole(Pdg);
        }

        var charge = _rows.Whole(Charge);
        var pdg = _rows[Pdg].IsEmpty ? PdgCode.Unidentified : _rows.Whole(Pdg);
        return pdg == PdgCode.Unidentified ? PdgCode.FromCharge(charge) : WithCharge(pdg, charge);
    }

    private int WithCharge(int pdg, int charge)
    {
        var sign = PdgCode.ChargeSign(pdg);
        if (sign == Math.Sign(charge))
        {
            return pdg;
        }

        // Some experiments store the species without a sign, beside the charge.
        if (sign == -Math.Sign(charge))
        {
            _signedByCharge++;
            return -pdg;
        }

        throw _rows.Fault(
            $"PDG id {pdg} cannot have charge {charge}. To ignore one, pass columns=pdg: or columns=charge:.");
    }

    private Momentum ReadFromPt(int pdg)
    {
        var (pt, phi) = (InGeV(Pt), _rows.Finite(Phi));
        if (pt < 0)
        {
            throw _rows.Fault("pt is negative.");
        }

        _beyondRadians += Math.Abs(phi) > LargestRadians ? 1 : 0;
        if (_rows.Has(Eta))
        {
            return Momentum.FromPtEtaPhi(pt, _rows.Finite(Eta), phi);
        }

        var mass = ParticleTable.Mass(pdg) ?? throw _rows.Fault(
            $"the mass of PDG id {pdg} is not known, so its rapidity does not give pz. Give px,py,pz or pt,eta,phi.");
        return Momentum.FromPtRapidityPhi(pt, _rows.Finite(Y), phi, mass);
    }

    [MethodImpl(Compile.Inline)]
    private double InGeV(ColumnRole role) => _unit.ToGeV(_rows.Finite(role));

    private void WarnOf(long rows, string finding)
    {
        if (rows > 0)
        {
            _warn($"{rows} rows {finding}");
        }
    }
}
