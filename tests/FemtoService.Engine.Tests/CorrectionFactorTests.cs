using FemtoService.Engine.Subsamples;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace FemtoService.Engine.Tests;

public class CorrectionFactorTests
{
    [Fact]
    public void A_fixed_count_gives_the_multinomial_factors_and_no_errors()
    {
        var factors = Factors(0, 0, 0, 0, 30);

        Assert.Equal(new CorrectionFactors { MeanCount = 4, F2 = 0.75, F3 = 0.375, G3 = 1.875 }, factors);
    }

    [Fact]
    public void Events_without_tracks_have_no_factors() =>
        Assert.Equal(new CorrectionFactors { MeanCount = 0 }, Factors(25));

    [Fact]
    public void Errors_are_the_gradient_on_the_sample_covariance_matrix()
    {
        long[] eventsByCount = [3, 17, 40, 31, 8, 1];
        var counts = eventsByCount.SelectMany((events, n) => Enumerable.Repeat((double)n, (int)events)).ToArray();
        double[][] x = [counts, [.. counts.Select(n => n * (n - 1))], [.. counts.Select(n => n * (n - 1) * (n - 2))]];
        var (m1, m2, m3) = (x[0].Mean(), x[1].Mean(), x[2].Mean());
        double[] f2 = [-2 * m2 / Math.Pow(m1, 3), 1 / Math.Pow(m1, 2), 0];
        double[] f3 = [-3 * m3 / Math.Pow(m1, 4), 0, 1 / Math.Pow(m1, 3)];
        double Error(double[] gradient) => Math.Sqrt(
            gradient.SelectMany((gi, i) => gradient.Select((gj, j) => gi * gj * x[i].Covariance(x[j]))).Sum()
            / counts.Length);

        var factors = Factors(eventsByCount);

        Assert.Equal(Error([1, 0, 0]), factors.MeanCountError!.Value, 1e-12);
        Assert.Equal(Error(f2), factors.F2Error!.Value, 1e-12);
        Assert.Equal(Error(f3), factors.F3Error!.Value, 1e-12);
        Assert.Equal(Error([.. f2.Zip(f3, (a, b) => 3 * a - b)]), factors.G3Error!.Value, 1e-12);
    }

    [Fact]
    public void A_binomial_count_has_the_known_factorial_moments_and_cumulants()
    {
        var moments = new FactorialMoments(new(1, 8, 28, 56, 70, 56, 28, 8, 1));

        Assert.All(Enumerable.Range(1, 6), r =>
        {
            Assert.Equal(SpecialFunctions.FallingFactorial(8, r) / Math.Pow(8, r), moments.Moments[r], 1e-13);
            Assert.Equal(SpecialFunctions.Factorial(r - 1) / Math.Pow(-8, r - 1), moments.Cumulants[r], 1e-13);
        });
    }

    [Fact]
    public void The_errors_of_the_factorial_cumulants_follow_from_adding_one_event()
    {
        long[] eventsByCount = [.. new long[] { 3, 17, 40, 31, 18, 9, 4, 2, 1 }.Select(events => events * 100_000)];
        var moments = new FactorialMoments(new(eventsByCount));

        Assert.All(Enumerable.Range(2, 5), r =>
        {
            double Shift(int n) =>
                new FactorialMoments(new(eventsByCount.Select((events, count) => count == n ? events + 1 : events))).Cumulants[r] - moments.Cumulants[r];
            var expected = Math.Sqrt(eventsByCount.Select((events, n) => events * Math.Pow(Shift(n), 2)).Sum());
            Assert.Equal(1, moments.Error(effect => effect.Cumulants[r])!.Value / expected, 1e-4);
        });
    }

    private static CorrectionFactors Factors(params long[] eventsByCount) => CorrectionFactors.Of(new FactorialMoments(new(eventsByCount)));
}
