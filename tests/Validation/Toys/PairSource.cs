using System.Numerics;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using MathNet.Numerics.Distributions;

namespace FemtoService.Validation.Toys;

/// <summary>
/// A Gaussian source of two like-sign pions, and their Coulomb wave at two points of it. That shares nothing with the integral that a fit uses.
/// </summary>
/// <param name="Lambda">The share of the pairs that come from it. The others are uncorrelated.</param>
/// <param name="Radii">In fm. One is that of a sphere in the pair's rest frame, and three are those at one time in the LCMS.</param>
internal sealed record PairSource(double Lambda, params double[] Radii)
{
    public double Weight(FourMomentum a, FourMomentum b, Random random)
    {
        var q = Math.Sqrt(PairKinematics.QSquared(a, b));
        var isSphere = Radii.Length == 1;
        double[] apart = [.. Enumerable.Range(0, 3).Select(axis => Normal.Sample(random, 0, Math.Sqrt(2) * Radii[isSphere ? 0 : axis]))];
        var along = isSphere ? q * apart[0] : PairKinematics.OutSideLong(a, b).Zip(apart, (component, distance) => component * distance).Sum();
        var boostSquared = isSphere ? 0 : (a + b).PtSquared / (4 * ParticleTable.PionMass * ParticleTable.PionMass + q * q);
        var distance = Math.Sqrt(apart.Sum(component => component * component) + boostSquared * apart[0] * apart[0]);

        var (eta, rho, kappa) = (Constants.FineStructure * ParticleTable.PionMass / q, q * distance / (2 * Constants.HbarC), along / (2 * Constants.HbarC));
        Complex Wave(double phase) => Complex.FromPolarCoordinates(1, phase) * WaveAt(eta, rho - phase);
        return 1 - Lambda + Lambda * Math.Pow((Wave(kappa) + Wave(-kappa)).Magnitude, 2) / 2;
    }

    /// <summary>√G ₁F₁(−iη; 1; iu), by its series, or far out by its two leading terms. Those hold for the small η of such pairs.</summary>
    private static Complex WaveAt(double eta, double u)
    {
        if (u > 20)
        {
            const double EulerGamma = 0.5772156649;
            var theta = eta * (Math.Log(u) + EulerGamma);
            return Complex.FromPolarCoordinates(1, theta) - eta / u * Complex.FromPolarCoordinates(1, u - theta) * new Complex(1, -1 / u);
        }

        Complex sum = 0, term = Math.Sqrt(Math.Tau * eta / double.ExpM1(Math.Tau * eta));
        for (var n = 0; n < 15 + 2.5 * u; n++)
        {
            sum += term;
            term *= new Complex(eta, n) * (u / ((n + 1) * (n + 1)));
        }

        return sum;
    }
}
