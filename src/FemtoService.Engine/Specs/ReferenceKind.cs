namespace FemtoService.Engine.Specs;

/// <summary>
/// What the siblings are compared with. `mixed` takes tracks of different events. `siblings` is for a wave function,
/// and takes the same siblings without it: K is then its mean weight less 1, with no noise from mixing and none of the
/// model's own correlations.
/// </summary>
public enum ReferenceKind
{
    /// <summary>Combinations of tracks from different events.</summary>
    Mixed,

    /// <summary>The siblings themselves, without the wave function.</summary>
    Siblings,
}
