using System.Text.Json.Serialization;

namespace FemtoService.Reports.Views;

/// <summary>
/// `multiplicity` is N, and `cubeRootMultiplicity` the cube root of its mean. `slice` is the slices' own variable, and
/// `kT` and `mT` are either for any slices. `eventClass` is the column given as `by`.
/// </summary>
internal enum RadiiAxis
{
    Multiplicity,
    Slice,
    EventClass,
    CubeRootMultiplicity,

    [JsonStringEnumMemberName("kT")]
    KT,

    [JsonStringEnumMemberName("mT")]
    MT,
}
