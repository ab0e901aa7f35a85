namespace FemtoService.Engine.Specs;

/// <summary>Input from a user, which must be free of faults before it is used.</summary>
internal interface ICheckable
{
    void Check(Faults faults);
}
