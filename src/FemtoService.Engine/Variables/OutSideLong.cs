namespace FemtoService.Engine.Variables;

internal sealed class OutSideLong() : Variable(
    "qOutSideLong",
    "a pair's |q_out|, |q_side| and |q_long| in the longitudinally comoving system, in GeV",
    [.. Enum.GetValues<Projection>().Select(Axis)])
{
    internal override int Order => 2;

    internal override bool UsesQ => true;

    internal override IReadOnlyList<Projection> Projections => Enum.GetValues<Projection>();

    private static VariableAxis Axis(Projection axis) =>
        new($"q_{{{axis.Name()}}}", "GeV") { Bins = 20, Max = 0.8 };
}
