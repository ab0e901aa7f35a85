using MathNet.Numerics.Interpolation;

namespace FemtoService.Engine.Fitting;

internal static class SmoothCurve
{
    /// <summary>Through ascending points, without overshooting any. Beyond the outer ones it goes straight.</summary>
    public static Func<double, double> Through(double[] places, double[] values)
    {
        if (places.Length == 1)
        {
            return _ => values[0];
        }

        IInterpolation spline = places.Length == 2
            ? LinearSpline.InterpolateSorted(places, values)
            : CubicSpline.InterpolatePchipSorted(places, values);
        return at =>
        {
            var nearest = Math.Clamp(at, places[0], places[^1]);
            return spline.Interpolate(nearest) + (at - nearest) * spline.Differentiate(nearest);
        };
    }
}
