using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Values;
using static FemtoService.Formats.Options.ColumnRole;

namespace FemtoService.Formats.Columns;

/// <summary>Finds a track's species from its id, its charge, or both.</summary>
/// <param name="row">The current row.</param>
/// <param name="codes">Null if the ids are the PDG's.</param>
internal sealed class SpeciesDecoder(RowValues row, CodeTable? codes)
{
    // Fewer tracks can all be positive by chance.
    private const int EnoughForBothSigns = 10;

    // All negative tracks, then the neutral and the positive ones that have only a charge.
    private readonly long[] _bySign = new long[3];
    private long _multiplyCharged;
    private long _signedByCharge;
    private long _unknownCodes;
    private int _firstUnknownCode;

    /// <summary>Null if the row has only placeholders for both. Delphes gives nuclei the charge −999.</summary>
    [MethodImpl(Compile.Inline)]
    public int? Decode(Place place)
    {
        if (!row.Has(Charge))
        {
            return Placeholders.IsNines(row[Pdg]) ? null : Id(place);
        }

        var hasId = !double.IsNaN(row[Pdg]) && !Placeholders.IsNines(row[Pdg]);
        var pdg = hasId ? Id(place) : PdgCode.Unidentified;
        if (Placeholders.IsNines(row[Charge]))
        {
            return pdg == PdgCode.Unidentified ? null : pdg;
        }

        var charge = row.Whole(Charge, place);
        return pdg == PdgCode.Unidentified ? OfChargeAlone(charge) : WithCharge(pdg, charge, place);
    }

    public void Finish(ImportWarnings warnings)
    {
        warnings.Count(
            _unknownCodes,
            $"[track has|tracks have] a code such as {_firstUnknownCode}, for which no PDG id is known. Each was "
                + "taken as neutral with the id 0, or by its charge if it has one. Check the option particleCodes.");
        warnings.Count(
            _signedByCharge,
            "[track has|tracks have] a PDG id of the opposite charge. The charge column decided the sign.");
        warnings.Count(
            _multiplyCharged,
            "[track has|tracks have] a charge other than −1, 0 or 1, and no PDG id. Each was taken as a pion of that "
                + "sign. Remove or convert such rows if they are nuclei, totals or codes.");
        if (_bySign is [0, > 0 and var neutral, > 0 and var positive] && neutral + positive >= EnoughForBothSigns)
        {
            warnings.Add(
                "No track is negative: every charge is 0 or positive, and those with 0 were taken as neutral. If 0 "
                + "stands for negative, write it as −1.");
        }
    }

    [MethodImpl(Compile.Inline)]
    private int Id(Place place) => codes is null ? row.Whole(Pdg, place) : Translated(row.Whole(Pdg, place));

    private int Translated(int code)
    {
        var pdg = codes!(code);
        if (pdg is null && _unknownCodes++ == 0)
        {
            _firstUnknownCode = code;
        }

        return pdg ?? PdgCode.Unidentified;
    }

    [MethodImpl(Compile.Inline)]
    private int OfChargeAlone(int charge)
    {
        _bySign[Math.Sign(charge) + 1]++;
        _multiplyCharged += charge is < -1 or > 1 ? 1 : 0;
        return PdgCode.FromCharge(charge);
    }

    private int WithCharge(int pdg, int charge, Place place)
    {
        _bySign[0] += charge < 0 ? 1 : 0;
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
}
