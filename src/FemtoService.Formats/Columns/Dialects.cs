using FemtoService.Formats.Options;

namespace FemtoService.Formats.Columns;

/// <summary>Knows the trees of experiments and models by their branches.</summary>
internal sealed class Dialects
{
    private readonly IReadOnlyList<Column> _columns;

    private Dialects(IReadOnlyList<Column> columns) => _columns = [.. columns.Where(each => each.Unsupported is null)];

    public static Dialect Recognize(IReadOnlyList<Column> columns)
    {
        var known = new Dialects(columns);
        return known.PicoDst() ?? known.UniGen() ?? known.Epos() ?? known.FairRoot() ?? known.AliceParticles()
            ?? known.AliceTracks() ?? known.Therminator() ?? SmashPoints.AddTo(Dialect.None, known._columns);
    }

    private static double Sign(ReadOnlySpan<double> x) => double.IsNaN(x[0]) ? double.NaN : Math.Sign(x[0]);

    private static string[] Prefixed(string prefix, params string[] members) =>
        Array.ConvertAll(members, member => prefix + member);

    private static double Flag(bool value) => value ? 1 : 0;

    private static double Distance(ReadOnlySpan<double> x) =>
        double.Hypot(double.Hypot(x[0] - x[3], x[1] - x[4]), x[2] - x[5]);

    private static string Choices(params (ColumnRole Role, Column? Column)[] choices) => string.Join(',', choices
        .Where(choice => choice.Column is not null)
        .Select(choice => $"{choice.Role.Name()}:{choice.Column!.Name.Text}"));

    /// <summary>STAR keeps the charge in the sign of the hits, and a primary momentum of 0 for other tracks.</summary>
    private Dialect? PicoDst()
    {
        if (PrefixOf("mPMomentumX", "mPMomentumY", "mPMomentumZ", "mNHitsFit") is not { } track)
        {
            return null;
        }

        string[] Axes(string start) => [$"{start}X", $"{start}Y", $"{start}Z"];
        var primary = Axes($"{track}mPMomentum");
        var vertex = Axes($"{PrefixOf("mPrimaryVertexZ")}mPrimaryVertex");
        return new()
        {
            Collection = Find(primary[0])!.Name.Collection,
            Choices = $"px:{primary[0]},py:{primary[1]},pz:{primary[2]},charge:{track}charge,final:{track}isPrimary,"
                + $"vz:{vertex[2]},status:",
            Derived =
            [
                .. Derive($"{track}charge", [$"{track}mNHitsFit"], x => x[0] > 0 ? 1 : -1),
                .. Derive($"{track}isPrimary", primary, x => Flag(x is not [0, 0, 0])),
                .. Derive($"{track}nHitsFit", [$"{track}mNHitsFit"], x => Math.Abs(x[0])),
                .. Derive($"{track}dca", [.. Axes($"{track}mOrigin"), .. vertex], Distance),
                .. ((string[])["Pion", "Kaon", "Proton", "Electron"]).SelectMany(species =>
                    Derive($"{track}nSigma{species}", [$"{track}mNSigma{species}"], x => x[0] / 1000)),
            ],
            EventCollection = Find(vertex[2])?.Name.Collection,
        };
    }

    /// <summary>Also McDst, which has UniGen's particles.</summary>
    private Dialect? UniGen()
    {
        if (PrefixOf("fPdg", "fStatus", "fPx", "fPy", "fPz") is not { } particle || !Find($"{particle}fPx")!.IsList)
        {
            return null;
        }

        var header = PrefixOf("fEventNr", "fB");
        Column? OfEvent(string name) => header is null ? null : Find(header + name);
        var number = OfEvent("fEventNr");
        return new()
        {
            Collection = Find($"{particle}fPx")!.Name.Collection,
            Choices = number is { IsList: false }
                ? Choices((ColumnRole.Event, number), (ColumnRole.Step, OfEvent("fStepNr")))
                : "",
            MayLeaveStatusUnset = true,
            Points = Prefixed(particle, "fX", "fY", "fZ", "fT"),
            ImpactParameter = OfEvent("fB"),
            EventCollection = OfEvent("fB")?.Name.Collection,
        };
    }

    private Dialect? Epos() => Array.TrueForAll(["np", "bim", "id", "ist", "px"], name => Find(name) is not null)
        ? new()
        {
            Choices = "pdg:id,status:ist",
            Status = "0",
            Codes = CodeTables.Of(ParticleCodes.Epos),
            Points = Dialect.OfModel.Points,
        }
        : null;

    private Dialect? Therminator() => PrefixOf("decayed", "fatherpid", "rootpid", "px") is not { } particle
        ? null
        : new()
        {
            Collection = Find($"{particle}px")!.Name.Collection,
            Points = Prefixed(particle, "x", "y", "z", "t"),
        };

    private Dialect? FairRoot() => PrefixOf("fMotherId", "fPdgCode", "fStartX") is not { } track ? null : new()
    {
        Collection = Find($"{track}fPdgCode")!.Name.Collection,
        Warning = "These tracks include those that the detector's simulation made. To analyze only the generator's, "
            + "keep trackColumns=fMotherId, and set acceptance: {cuts: {fMotherId: {max: 0}}}.",
    };

    /// <summary>ALICE packs several codes into a particle's status, and flags its physical primaries.</summary>
    private Dialect? AliceParticles()
    {
        const int PhysicalPrimary = 4;
        return PrefixOf("fIndexMcCollisions", "fPdgCode", "fStatusCode", "fFlags") is not "" ? null : new()
        {
            Choices = "final:isPhysicalPrimary,status:",
            Derived = [.. Derive("isPhysicalPrimary", ["fFlags"], x => Flag(((int)x[0] & PhysicalPrimary) != 0))],
        };
    }

    /// <summary>The barrel's track parameters, or the signed pT of a derived table.</summary>
    private Dialect? AliceTracks()
    {
        const int Tracklet = 255;
        var isBarrel = PrefixOf("fSigned1Pt", "fTgl", "fSnp", "fAlpha") is "";
        var signed = isBarrel ? "fSigned1Pt" : "fSignedPt";
        if (Find(signed) is null)
        {
            return null;
        }

        // What the table has itself comes first.
        IEnumerable<DerivedColumn> Unless(ColumnRole role, string[] inputs, Formula formula) =>
            _columns.Any(column => column.Name is { Collection: "" } name && name.Role == role)
                ? []
                : Derive(role.Name(), inputs, formula);
        return new()
        {
            Choices = "final:isTrack",
            Derived =
            [
                .. Unless(ColumnRole.Pt, [signed], x => isBarrel ? 1 / Math.Abs(x[0]) : Math.Abs(x[0])),
                .. Unless(ColumnRole.Eta, ["fTgl"], x => Math.Asinh(x[0])),
                .. Unless(
                    ColumnRole.Phi, ["fSnp", "fAlpha"], x => Math.IEEERemainder(Math.Asin(x[0]) + x[1], Math.Tau)),
                .. Unless(ColumnRole.Charge, [signed], Sign),
                .. Derive("isTrack", ["fTrackType"], x => Flag(x[0] != Tracklet)),
                .. Derive("tpcNClsFound", ["fTPCNClsFindable", "fTPCNClsFindableMinusFound"], x => x[0] - x[1]),
                .. Derive(
                    "tpcNClsCrossedRows", ["fTPCNClsFindable", "fTPCNClsFindableMinusCrossedRows"], x => x[0] - x[1]),
            ],
        };
    }

    private Column? Find(string name) => _columns.FirstOrDefault(column => column.Name.Text == name);

    /// <summary>What stands before these names, if the file has them all with one such start.</summary>
    private string? PrefixOf(params string[] members) => _columns.Select(column => column.Name.Text)
        .Where(name => name == members[0] || name.EndsWith($".{members[0]}", StringComparison.Ordinal))
        .Select(name => name[..^members[0].Length])
        .FirstOrDefault(prefix => !prefix.Contains(',') && members.All(member => Find(prefix + member) is not null));

    /// <summary>Nothing, if an input is missing or the name is taken.</summary>
    private DerivedColumn[] Derive(string name, string[] inputs, Formula formula) =>
        inputs.Select(Find).OfType<Column>().ToArray() is var found && found.Length == inputs.Length
            && Find(name) is null
            ? [new(name, found, formula)]
            : [];
}
