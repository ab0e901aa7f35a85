using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.HepMC;

/// <summary>
/// Finds an event's final particles: those with a final status that enter no vertex. Later lines can show that one
/// does, so they are held until the event ends.
/// </summary>
internal sealed class FinalParticles(ImportContext context)
{
    // In fm. Where hadrons start at one point and only decays are displaced, hardly any lie between these distances.
    private const double NearestInSource = 0.01;
    private const double FarthestInSource = 1e4;
    private const double LeastShareInSource = 0.1;

    private readonly List<EmissionPoint> _points = [];
    private readonly StatusCodes _statuses = new(context.Options.Status);
    private readonly List<(long Id, Momentum Momentum, int Pdg, long Line)> _candidates = [];
    private readonly List<(long Id, int Status)> _otherHadrons = [];
    private readonly HashSet<long> _incoming = [];
    private readonly SortedSet<int> _overlookedCodes = [];
    private long _overlooked;
    private long _notFinal;

    public VertexPositions Positions { get; } = new();

    /// <summary>Reads pdg, px, py, pz, energy, mass and status, which both versions have in this order.</summary>
    /// <returns>Whether its status is a final one.</returns>
    [MethodImpl(Compile.Hot)]
    public bool Add(long id, ref Words words, double perGeV, long line)
    {
        var pdg = words.Next();
        var fromPx = words;
        words.Skip(5);
        var status = Numbers.Whole(words.Next(), "the particle's status", line);
        context.Sink.RequireRoom(_candidates.Count, Place.Line(line));
        if (_statuses.IsFinal(status))
        {
            var momentum = fromPx.NextMomentum(perGeV, line, context.Sink.BadTracks);
            _candidates.Add((id, momentum, Numbers.Whole(pdg, "the PDG id", line), line));
            return true;
        }

        if (_statuses.Assumed is not null
            && !StatusCodes.IsStandardNonFinal(status)
            && PdgCode.IsHadron((int)Numbers.OrNaN(pdg)))
        {
            _otherHadrons.Add((id, status));
        }

        return false;
    }

    public void MarkIncoming(long id) => _incoming.Add(id);

    /// <param name="perFm">What to divide the event's positions by.</param>
    [MethodImpl(Compile.Hot)]
    public void EndEvent(double perFm)
    {
        var hasPoints = FindPoints(perFm);
        for (var index = 0; index < _candidates.Count; index++)
        {
            var (id, momentum, pdg, line) = _candidates[index];
            if (_incoming.Contains(id))
            {
                _notFinal++;
            }
            else
            {
                var point = hasPoints ? _points[index] : EmissionPoint.Unknown;
                context.Sink.Add(momentum, pdg, point, Place.Line(line), values: []);
            }
        }

        foreach (var (id, status) in _otherHadrons)
        {
            // Pythia's own negative codes say that a particle has decayed, also in a file without vertices.
            if (status >= 0 && !_incoming.Contains(id))
            {
                _overlooked++;
                _overlookedCodes.Add(status);
            }
        }

        _candidates.Clear();
        _otherHadrons.Clear();
        _incoming.Clear();
        Positions.Clear();
    }

    public void Finish()
    {
        if (_statuses.NothingLeft is { } message)
        {
            throw new EventFileException(message);
        }

        context.Warnings.Count(
            _notFinal,
            "[particle has|particles have] a final status but [enters|enter] a vertex, which a final particle cannot. "
                + "[It was|They were] left out.");
        var codes = string.Join(',', _overlookedCodes.Take(10).Prepend(1));
        context.Warnings.Count(
            _overlooked,
            "[hadron was|hadrons were] left out for a status other than 1, though [it does|they do] not decay in the "
                + $"file. If such hadrons are final, pass status={codes} or status=positive.");
    }

    /// <summary>Finds where the candidates were produced, and whether that describes a source at all.</summary>
    private bool FindPoints(double perFm)
    {
        if (Positions.AreUnset || _candidates is [])
        {
            return false;
        }

        _points.Clear();
        _points.AddRange(_candidates.Select(candidate => Positions.Of(candidate.Id) / perFm));
        var earliest = _points.MinBy(point => point.IsKnown ? point.T : double.MaxValue);
        var inSource = _points.Select(point => point - earliest).Count(apart =>
            double.Hypot(double.Hypot(apart.X, apart.Y), apart.Z) is > NearestInSource and < FarthestInSource);
        return inSource >= LeastShareInSource * _points.Count;
    }
}
