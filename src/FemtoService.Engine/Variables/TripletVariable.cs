
namespace FemtoService.Engine.Variables;

/// <summary>A triplet's size, as a function of its three Q.</summary>
internal abstract class TripletVariable(string name, string description, string symbol)
    : Variable(name, description, new VariableAxis(symbol, "GeV") { Bins = 25, Max = 1 })
{
    internal override int Order => 3;

    internal override bool UsesQ => true;
}
