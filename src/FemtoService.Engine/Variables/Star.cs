namespace FemtoService.Engine.Variables;

/// <summary>The Star topology: a combination enters once for each of its tracks, which is then its center.</summary>
internal abstract class Star(string name, int order, string combination) : SizeVariable(
    name, order, $"the largest Q from a {combination}'s center, which each track is in turn, in GeV", "Q_{star}")
{
    internal override bool IsStar => true;
}

internal sealed class Star3() : Star("star", 3, "triplet");

internal sealed class Star4() : Star("star4", 4, "quadruplet");
