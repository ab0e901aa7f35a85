
namespace FemtoService.Engine.Variables;

internal sealed class InvariantQ() : Variable(
    "q",
    "a pair's invariant momentum difference Q, which is 2k* for partners of another mass, in GeV",
    new VariableAxis("Q", "GeV") { Bins = 50, Max = 1 })
{
    internal override int Order => 2;

    internal override bool UsesQ => true;
}
