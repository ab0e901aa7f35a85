using System.Numerics;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// The <see cref="CoulombWave"/> at any η, one argument at a time. Its power series would cancel badly, so the wave is
/// carried outward by its differential equation, u ψ″ + (1 − iu) ψ′ = η ψ, until the asymptotic series holds.
/// </summary>
internal static class StrongCoulombWave
{
    private const int Terms = 25;

    public static Complex At(double eta, double u) => u < 2 * Terms + 2 * eta * eta ? Integrated(eta, u) : Far(eta, u);

    private static Complex Integrated(double eta, double end)
    {
        var u = Math.Min(end, 1 / (1 + Math.Abs(eta)));
        var (value, slope) = NearOrigin(eta, u);
        while (u < end)
        {
            // Well within the distance to the equation's singular point at 0, and within a wavelength.
            var step = Math.Min(end - u, Math.Min(u / 3, 2 / (1 + Math.Sqrt(Math.Abs(eta) / u))));
            (value, slope) = Advance(eta, u, step, value, slope);
            u += step;
        }

        return value;
    }

    private static (Complex Value, Complex Slope) NearOrigin(double eta, double u)
    {
        Complex term = Math.Sqrt(Math.Tau * eta / double.ExpM1(Math.Tau * eta));
        Complex value = 0, slope = 0;
        for (var n = 0; n < Terms; n++)
        {
            value += term;
            term *= new Complex(eta, n) / ((n + 1) * (n + 1));
            slope += (n + 1) * term;
            term *= u;
        }

        return (value, slope);
    }

    /// <summary>One step of the Taylor series about u, whose terms follow from the equation.</summary>
    private static (Complex Value, Complex Slope) Advance(
        double eta, double u, double step, Complex value, Complex slope)
    {
        var (earlier, term) = (value, slope * step);
        var timesStep = Complex.Zero;
        for (var n = 0; n < Terms; n++)
        {
            value += term;
            timesStep += (n + 1) * term;
            var next = new Complex(eta, n) * step * earlier - (n + 1) * new Complex(n + 1, -u) * term;
            (earlier, term) = (term, next * (step / (u * (n + 1) * (n + 2))));
        }

        return (value, timesStep / step);
    }

    private static Complex Far(double eta, double u)
    {
        Complex incoming = 1, scattered = 1;
        for (var n = Terms - 1; n >= 0; n--)
        {
            var (first, second) = (new Complex(n, -eta), new Complex(n + 1, eta));
            incoming = 1 + incoming * first * first * new Complex(0, 1 / ((n + 1) * u));
            scattered = 1 - scattered * second * second * new Complex(0, 1 / ((n + 1) * u));
        }

        var theta = eta * Math.Log(u) - PhaseShift(eta);
        return Complex.FromPolarCoordinates(1, theta) * incoming
            - Complex.FromPolarCoordinates(eta / u, u - theta) * scattered;
    }

    /// <summary>arg Γ(1 + iη), by Stirling's series ten steps farther from 0.</summary>
    private static double PhaseShift(double eta)
    {
        const int Steps = 10;
        var z = new Complex(1 + Steps, eta);
        var logarithm = (z - 0.5) * Complex.Log(z) - z + 1 / (12 * z) - 1 / (360 * z * z * z);
        return logarithm.Imaginary - Enumerable.Range(1, Steps).Sum(step => Math.Atan(eta / step));
    }
}
