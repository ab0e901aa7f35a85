using System.Runtime.InteropServices;

namespace FemtoService.Engine.Events;

/// <summary>An analyzed track, with its charge in units of e. It is packed, as large arrays of it go to disk.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly record struct Track(FourMomentum Momentum, short Charge);
