using FemtoService.Engine.Events;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using MathNet.Numerics.Statistics;

namespace FemtoService.Engine.Tests;

public class SmearerTests
{
    // Over 20,000 tracks, a mean and a correlation are known to 0.007, and a width to 0.005.
    [Theory]
    [InlineData(0.2)]
    [InlineData(3)]
    public void Each_coordinate_gets_its_own_Gaussian_error_of_the_stated_width(double pt)
    {
        var spec = new SmearingSpec
        {
            RelativePt = new() { Constant = 0.01, Rising = 0.005 },
            PhiRadians = new() { Falling = 0.002 },
            ThetaRadians = new() { Constant = 0.003, Falling = 0.001 },
        };
        double[] widths = [double.Hypot(0.01, 0.005 * pt), 0.002 / pt, double.Hypot(0.003, 0.001 / pt)];

        var errors = Enumerable.Range(0, 20_000).Select(step => Momentum.FromPtEtaPhi(pt, eta: 0.5, phi: 1e-4 * step)).Select(truth =>
        {
            var seen = Smearer.Smear(truth, spec);
            return new[]
            {
                seen.Pt / pt - 1, double.DegreesToRadians(seen.AzimuthDegrees - truth.AzimuthDegrees), Math.Atan2(seen.Pt, seen.Pz) - Math.Atan2(pt, truth.Pz),
            };
        }).ToList();

        var pulls = widths.Select((width, at) => errors.ConvertAll(error => error[at] / width)).ToList();
        Assert.All(pulls.Index(), each =>
        {
            Assert.Equal(0, each.Item.Mean(), tolerance: 0.03);
            Assert.Equal(1, each.Item.StandardDeviation(), tolerance: 0.02);
            Assert.Equal(0, each.Item.Kurtosis(), tolerance: 0.15);
            Assert.Equal(0, Correlation.Pearson(each.Item, pulls[(each.Index + 1) % 3]), tolerance: 0.03);
        });
    }
}
