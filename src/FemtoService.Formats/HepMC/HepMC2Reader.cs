using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.HepMC;

/// <summary>IO_GenEvent text. An event's vertex is its signal vertex, or else its first.</summary>
internal sealed class HepMC2Reader(LineReader lines, ImportContext context)
    : HepMCReader(lines, context, "HepMC2", "IO_GenEvent")
{
    private int _signalVertex;
    private long _vertex;
    private long _lastOrphan;
    private (long Announced, long Found) _vertices;
    private (long Announced, long Found) _particles;

    // E number interactions scale αQCD αQED process signalVertex vertices beam beam n [random states] n [weights]
    protected override void StartEvent(Words words)
    {
        words.Skip(5);
        _signalVertex = Numbers.Whole(words.Next(), "the event's signal vertex", Line);
        _vertices = (Numbers.Count(words.Next(), "the event's number of vertices", Line), 0);
        _particles = default;
        words.Skip(2);
        words.Skip(Numbers.Count(words.Next(), "the event's number of random states", Line));
        if (Numbers.Count(words.Next(), "the event's number of weights", Line) > 0)
        {
            NoteWeight(words.Next());
        }
    }

    // V barcode id x y z t orphans outgoing n [weights]. The orphans and the outgoing particles follow.
    [MethodImpl(Compile.Hot)]
    protected override void ReadVertex(Words words)
    {
        var barcode = Numbers.Whole(words.Next(), "the vertex's barcode", Line);
        words.Next();
        if (_vertices.Found++ == 0 || barcode == _signalVertex)
        {
            ReadVertexZ(words, "the vertex's z");
        }

        _vertex = -Math.Abs((long)barcode);
        Particles.Positions.Set(_vertex, VertexPositions.Read(ref words));
        _particles.Announced += Numbers.Count(words.Next(), "the vertex's number of orphans", Line);
        _lastOrphan = _particles.Announced;
        _particles.Announced += Numbers.Count(words.Next(), "the vertex's number of outgoing particles", Line);
    }

    // P barcode pdg px py pz energy mass status θ φ endVertex n [flows]
    [MethodImpl(Compile.Hot)]
    protected override void ReadParticle(Words words)
    {
        _particles.Found++;
        words.Next();
        AddParticle(_particles.Found, ref words);
        words.Skip(2);
        if (_particles.Found > _lastOrphan)
        {
            Particles.Positions.Link(_particles.Found, _vertex);
        }

        if (Numbers.OrNaN(words.Next()) is (< 0 or > 0) and var end)
        {
            Particles.MarkIncoming(_particles.Found);
            Particles.Positions.Link(-(long)Math.Abs(end), _particles.Found);
        }

        if (words.Next().IsEmpty)
        {
            throw Fault("the particle has fewer than twelve fields. The file is cut off or damaged.");
        }
    }

    protected override void CheckEvent()
    {
        RequireAll(_vertices.Announced, _vertices.Found, "vertices");
        RequireAll(_particles.Announced, _particles.Found, "particles");
    }
}
