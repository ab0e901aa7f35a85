using FemtoService.Engine.Events;

namespace FemtoService.Engine.Simulation;

/// <summary>Draws the momenta of an event's tracks, one after another.</summary>
internal interface IMomentumModel
{
    void StartEvent();

    Momentum Next(bool isPositive);
}
