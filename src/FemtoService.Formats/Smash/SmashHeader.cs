using FemtoService.Formats.Entries;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Smash;

/// <summary>The version and variant of SMASH's binary format, which say what its records hold.</summary>
internal sealed record SmashHeader(int Version, int Variant)
{
    private const int Oldest = 6;
    private const int Newest = 10;
    private const int Extended = 1;

    // A name and the size of its type: 8 for a double, and 4 for an integer.
    private static readonly (string Name, int Size)[] Plain =
    [
        ("t", 8), ("x", 8), ("y", 8), ("z", 8), ("mass", 8), ("p0", 8), ("px", 8), ("py", 8), ("pz", 8),
        ("pdg", 4), ("ID", 4), ("charge", 4),
    ];

    private static readonly (string Name, int Size)[] History =
    [
        ("ncoll", 4), ("form_time", 8), ("xsecfac", 8), ("proc_id_origin", 4), ("proc_type_origin", 4),
        ("time_last_coll", 8), ("pdg_mother1", 4), ("pdg_mother2", 4), ("baryon_number", 4), ("strangeness", 4),
    ];

    public bool HasEnsembles => Version >= 10;

    public bool HasEmptyFlag => Version >= 7;

    public int ParticleBytes => Fields.Sum(each => each.Size);

    // Versions 8 and 9 each added a field.
    private IEnumerable<(string Name, int Size)> Fields =>
        Variant == Extended ? Plain.Concat(History.SkipLast(Math.Clamp(9 - Version, 0, 2))) : Plain;

    public void RequireKnown()
    {
        if (Version is < Oldest or > Newest)
        {
            throw new EventFileException(
                $"SMASH's binary format {Version} is not read; {Oldest} to {Newest} are. Set SMASH's output format to "
                + "Oscar2013.");
        }

        if (Variant is not (0 or Extended))
        {
            throw new EventFileException(
                "The file is SMASH's binary output with custom quantities, and does not say which. Set SMASH's output "
                + "format to Oscar2013_bin or ASCII.");
        }
    }

    public IEnumerable<RecordColumn> ParticleColumns() => RecordColumn.Packed(
    [
        .. Fields.Select(each =>
            (each.Name, new NumberType(each.Size, IsFloat: each.Size == sizeof(double), IsLittleEndian: true))),
    ]);
}
