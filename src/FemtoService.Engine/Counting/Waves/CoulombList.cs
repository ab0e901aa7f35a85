using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// The Coulomb wave at many arguments. They are first sorted by the method that each needs, so that every vector takes
/// only one.
/// </summary>
internal sealed class CoulombList
{
    private readonly double[] _real = new double[Combinations.Capacity];
    private readonly double[] _imaginary = new double[Combinations.Capacity];

    // The near arguments from the start up, and the far ones from the end down, each with its place in the list.
    private readonly double[] _eta = new double[2 * Combinations.Capacity];
    private readonly double[] _u = new double[2 * Combinations.Capacity];
    private readonly int[] _places = new int[2 * Combinations.Capacity];

    /// <summary>One vector of the results.</summary>
    public ComplexLanes this[int vector]
    {
        [MethodImpl(Compile.Inline)]
        get => new(new(_real, vector * Vector<double>.Count), new(_imaginary, vector * Vector<double>.Count));
    }

    [MethodImpl(Compile.Hot)]
    public void Evaluate(ReadOnlySpan<double> eta, ReadOnlySpan<double> u)
    {
        var near = Sort(eta, u);
        var (far, end) = (eta.Length - near, _eta.Length);
        EvaluateNear(Vectors.Padded(near));
        EvaluateFar(end - Vectors.Padded(far));
        PutBack(0, near);
        PutBack(end - far, end);
        for (var entry = 0; entry < eta.Length; entry++)
        {
            if (Math.Abs(eta[entry]) > CoulombWave.StrongestInLanes)
            {
                var wave = StrongCoulombWave.At(eta[entry], u[entry]);
                (_real[entry], _imaginary[entry]) = (wave.Real, wave.Imaginary);
            }
        }
    }

    /// <summary>Returns the number of near arguments. A branch on each would be a coin toss.</summary>
    [MethodImpl(Compile.Leaf)]
    private int Sort(ReadOnlySpan<double> eta, ReadOnlySpan<double> u)
    {
        var (etas, arguments, places) = (_eta, _u, _places);
        var (near, far) = (0, etas.Length - 1);
        for (var entry = 0; entry < eta.Length; entry++)
        {
            var isNear = u[entry] < CoulombWave.FarFrom ? 1 : 0;
            var place = far + ((near - far) & -isNear);
            (etas[place], arguments[place], places[place]) = (eta[entry], u[entry], entry);
            near += isNear;
            far -= 1 - isNear;
        }

        return near;
    }

    // Each result takes the place of its arguments.
    [MethodImpl(Compile.Leaf)]
    private void EvaluateNear(int end)
    {
        for (var at = 0; at < end; at += Vector<double>.Count)
        {
            Store(CoulombWave.Near(new(_eta, at), new(_u, at)), at);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void EvaluateFar(int start)
    {
        for (var at = start; at < _eta.Length; at += Vector<double>.Count)
        {
            Store(CoulombWave.Far(new(_eta, at), new(_u, at)), at);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Store(ComplexLanes wave, int at)
    {
        wave.Real.CopyTo(_eta, at);
        wave.Imaginary.CopyTo(_u, at);
    }

    [MethodImpl(Compile.Leaf)]
    private void PutBack(int start, int end)
    {
        var (real, imaginary) = (_real, _imaginary);
        for (var at = start; at < end; at++)
        {
            (real[_places[at]], imaginary[_places[at]]) = (_eta[at], _u[at]);
        }
    }
}
