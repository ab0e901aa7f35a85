namespace FemtoService.Engine.Variables;

/// <summary>The size of three or four tracks, as a function of the Q between them.</summary>
internal abstract class SizeVariable(string name, int order, string description, string symbol)
    : Variable(name, description, new VariableAxis(symbol, "GeV") { Bins = 25, Max = 1 })
{
    internal override int Order => order;

    internal override bool UsesQ => true;
}
