using System.Runtime.InteropServices;

namespace FemtoService.Engine.Events;

/// <summary>An analyzed track. It is packed, as large arrays of it go to disk.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly struct Track(FourMomentum momentum, short charge)
{
    /// <summary>A field, so that a kernel can read one component without copying the rest.</summary>
    public readonly FourMomentum Momentum = momentum;

    /// <summary>In units of e.</summary>
    public readonly short Charge = charge;
}
