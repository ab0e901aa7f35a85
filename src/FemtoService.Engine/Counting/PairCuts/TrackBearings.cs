using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>Where the tracks of one set of a lineup point, worked out once for all their pairs.</summary>
internal sealed class TrackBearings(PairCutSpec cuts)
{
    /// <summary>Half of c, in GeV per T and m, as it is conventionally rounded.</summary>
    public const double Bending = 0.15;

    private readonly double[] _radii = [.. cuts.Ellipse?.Radii ?? []];
    private double[] _phiStar = [];

    /// <summary>The components of the unit vector, with the padding of the lineup's columns, as are the rest.</summary>
    public double[] X { get; private set; } = [];

    public double[] Y { get; private set; } = [];

    public double[] Z { get; private set; } = [];

    public double[] Pt { get; private set; } = [];

    public double[] Eta { get; private set; } = [];

    /// <summary>φ* at each radius; NaN where the track curls up before it.</summary>
    public ReadOnlySpan<double> PhiStar(int track) => _phiStar.AsSpan(track * _radii.Length, _radii.Length);

    [MethodImpl(Compile.Hot)]
    public void Fill(LinedUpTracks tracks)
    {
        if (X.Length < tracks.Stride)
        {
            double[] Column() => new double[tracks.Stride];
            X = Column();
            Y = Column();
            Z = Column();
            Pt = Column();
            Eta = Column();
            _phiStar = new double[tracks.Stride * _radii.Length];
        }

        for (var track = 0; track < tracks.Length; track++)
        {
            var momentum = tracks.Rows[track].Momentum.Spatial;
            var pt = momentum.Pt;
            var length = momentum.Length;
            (X[track], Y[track], Z[track]) = (momentum.Px / length, momentum.Py / length, momentum.Pz / length);
            Pt[track] = pt;
            if (cuts.Ellipse is { } ellipse)
            {
                var phi = Math.Atan2(momentum.Py, momentum.Px);
                var perMeter = Bending * tracks.Rows[track].Charge * ellipse.Field / pt;
                Eta[track] = momentum.Eta;
                for (var radius = 0; radius < _radii.Length; radius++)
                {
                    _phiStar[track * _radii.Length + radius] = phi - Math.Asin(perMeter * _radii[radius]);
                }
            }
        }
    }
}
