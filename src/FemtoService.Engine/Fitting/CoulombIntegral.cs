using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// The correlation function of a spherical source at one η, by the integral of Nagy, Purzsa, Csanád and Kincses
/// (arXiv:2308.10745). It is linear in f(t) = exp(−(tQR/ħc)^α), so it is kept as a weight for each of some t.
/// </summary>
internal sealed class CoulombIntegral
{
    /// <summary>Up to this |η|, the nodes give C to 10⁻⁶.</summary>
    public const double StrongestEta = 3;

    // Beyond this exponent, f is 0 in double precision beside 1.
    private const double MostLogOfExponent = 4;

    private static readonly Node[] InX = TanhSinh(steps: 36);
    private static readonly Node[] InAngle = TanhSinh(steps: 18);

    // ln t for each x, for each 1/x, and for 1.
    private static readonly double[] Logs = Padded(
        [.. InX.Select(node => node.Log), .. InX.Select(node => -node.Log), 0]);

    private readonly double[] _weights = new double[Logs.Length];
    private readonly double _constant = 1;

    public CoulombIntegral(double eta, bool areIdentical)
    {
        var atOne = 2 * InX.Length;
        _weights[atOne] = areIdentical ? 1 : 0;
        foreach (var (index, node) in InX.Index())
        {
            var (x, cosSquared) = (node.X, node.Rest * (1 + node.X));
            var (sin, cos) = Math.SinCos(eta * Math.Log((1 + x) / node.Rest));
            var (inner, outer) = Kernels(eta, x, Math.Sqrt(cosSquared), sin, cos);
            var measure = 2 / Math.PI * node.Weight / x;
            var exchange = areIdentical ? measure * sin / cosSquared : 0;
            var innerExchange = exchange * x * x * Math.Exp(Math.PI * eta);
            _weights[index] = innerExchange - measure * inner;
            _weights[InX.Length + index] = -exchange - measure * outer;
            _weights[atOne] += exchange - innerExchange;
            _constant += measure * (inner + outer);
        }
    }

    /// <summary>C over the Gamow factor.</summary>
    /// <param name="size">QR / ħc.</param>
    /// <param name="alpha">The Lévy exponent.</param>
    [MethodImpl(Compile.Hot)]
    public double OverGamow(double size, double alpha)
    {
        var logs = Logs.AsVectors();
        var weights = _weights.AsVectors();
        var logOfSize = Vector.Create(Math.Log(Math.Max(size, double.Epsilon)));
        var (least, most, sum) = (Vector.Create(-100.0), Vector.Create(MostLogOfExponent), Vector<double>.Zero);
        for (var at = 0; at < logs.Length; at++)
        {
            sum += weights[at] * Vector.Exp(-Vector.Exp(Vector.Clamp(alpha * (logs[at] + logOfSize), least, most)));
        }

        return _constant + Vector.Sum(sum);
    }

    /// <summary>The kernels T₁ and T₂, in elementary functions.</summary>
    private static (double Inner, double Outer) Kernels(double eta, double x, double c, double sinL, double cosL)
    {
        var corner = Math.Atan2(c, x);
        double outer = 0, below = 0, aboveCos = 0, aboveSin = 0;
        foreach (var (place, _, weight) in InAngle)
        {
            outer += weight * Math.Cos(2 * eta * Math.Asinh(x * Math.Sin(Math.PI / 2 * place) / c));
            below += weight * Math.Cosh(2 * eta * Math.Asin(Math.Min(Math.Sin(corner * place) / c, 1)));
            var angle = double.Lerp(corner, Math.PI / 2, place);
            var (sin, cos) = Math.SinCos(2 * eta * Math.Acosh(Math.Max(Math.Sin(angle) / c, 1)));
            aboveCos += weight * cos;
            aboveSin += weight * sin;
        }

        var (piEta, above) = (Math.PI * eta, Math.Atan2(x, c));
        var inner = sinL * (corner * below + Math.Cosh(piEta) * above * aboveCos)
            + cosL * Math.Sinh(piEta) * above * aboveSin;
        return (2 / Math.PI * Math.Exp(piEta) * inner, sinL * outer);
    }

    /// <summary>Nodes from 0 to 1 that crowd toward both ends, where the integrands are singular.</summary>
    private static Node[] TanhSinh(int steps) =>
    [
        .. from step in Enumerable.Range(-steps, 2 * steps + 1)
           let t = 3.0 * step / steps
           let x = 1 / (1 + Math.Exp(-Math.PI * Math.Sinh(t)))
           let rest = 1 / (1 + Math.Exp(Math.PI * Math.Sinh(t)))
           select new Node(x, rest, 3.0 / steps * Math.PI * Math.Cosh(t) * x * rest),
    ];

    private static double[] Padded(double[] values) =>
        [.. values, .. new double[Vectors.Padded(values.Length) - values.Length]];

    /// <summary>Its rest is 1 − x, which keeps its digits near 1.</summary>
    private readonly record struct Node(double X, double Rest, double Weight)
    {
        public double Log => Math.Log(X);
    }
}
