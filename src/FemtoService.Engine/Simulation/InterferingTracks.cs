using System.Runtime.Intrinsics;
using FemtoService.Engine.Events;
using MathNet.Numerics.Distributions;

namespace FemtoService.Engine.Simulation;

/// <summary>
/// Bose-Einstein correlations of every order, as speckle: each event has emitters with random phases, and a track is
/// accepted in proportion to the intensity |Σ exp(i p·x / ħc + iφ)|² at its momentum.
/// </summary>
internal sealed class InterferingTracks(SimulationSpec spec, Random random) : IMomentumModel
{
    private const int Emitters = 32;

    // In units of its mean, the intensity is nearly exponential. Capping it here, rather than at its maximum of 32,
    // touches about one trial in a million and saves most of the rejections.
    private const double IntensityCap = 12;

    private readonly IndependentTracks _trials = new(spec, random);
    private readonly double[] _x = new double[Emitters];
    private readonly double[] _y = new double[Emitters];
    private readonly double[] _z = new double[Emitters];

    // Only identical particles interfere, so each charge has its own phases.
    private readonly double[] _positivePhases = new double[Emitters];
    private readonly double[] _negativePhases = new double[Emitters];

    public void StartEvent()
    {
        for (var emitter = 0; emitter < Emitters; emitter++)
        {
            (_x[emitter], _y[emitter], _z[emitter]) = (Position(), Position(), Position());
            _positivePhases[emitter] = Math.Tau * random.NextDouble();
            _negativePhases[emitter] = Math.Tau * random.NextDouble();
        }
    }

    public Momentum Next(bool isPositive)
    {
        var phases = isPositive ? _positivePhases : _negativePhases;
        while (true)
        {
            var trial = _trials.Next(isPositive);
            if (IntensityCap * random.NextDouble() < Intensity(trial, phases))
            {
                return trial;
            }
        }
    }

    private double Position() => Normal.Sample(random, 0, spec.Radius / Constants.HbarC);

    private double Intensity(Momentum momentum, double[] phases)
    {
        var (real, imaginary) = (Vector256<double>.Zero, Vector256<double>.Zero);
        for (var emitter = 0; emitter < Emitters; emitter += Vector256<double>.Count)
        {
            var (sin, cos) = Vector256.SinCos(
                momentum.Px * Vector256.Create(_x, emitter)
                + momentum.Py * Vector256.Create(_y, emitter)
                + momentum.Pz * Vector256.Create(_z, emitter)
                + Vector256.Create(phases, emitter));
            real += cos;
            imaginary += sin;
        }

        var (realSum, imaginarySum) = (Vector256.Sum(real), Vector256.Sum(imaginary));
        return (realSum * realSum + imaginarySum * imaginarySum) / Emitters;
    }
}
