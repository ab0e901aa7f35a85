using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.HepMC;

/// <summary>Asciiv3 text. An event's vertex is the position of its first vertex, or else its own.</summary>
internal sealed class HepMC3Reader(LineReader lines, ImportContext context)
    : HepMCReader(lines, context, "HepMC3", "Asciiv3")
{
    private int _announced;
    private long _particles;

    // E number vertices particles [@ x y z t]
    protected override void StartEvent(Words words)
    {
        Numbers.Count(words.Next(), "the event's number of vertices", Line);
        _announced = Numbers.Count(words.Next(), "the event's number of particles", Line);
        _particles = 0;
        Particles.Positions.OfEvent = ReadPosition(words, isOfEvent: true);
    }

    // V id status [incoming] [@ x y z t]
    protected override void ReadVertex(Words words)
    {
        var id = (long)Numbers.OrNaN(words.Next());
        Particles.Positions.Set(id, ReadPosition(words, isOfEvent: id == -1));
        words.Next();
        while (words.Next() is not ("" or "@") and var word)
        {
            var list = word.Trim("[]");
            foreach (var item in list.Split(','))
            {
                AddParent(id, list[item]);
            }
        }
    }

    // P id parent pdg px py pz energy mass status. The parent is a vertex, or a particle that decays to this one.
    [MethodImpl(Compile.Hot)]
    protected override void ReadParticle(Words words)
    {
        _particles++;
        var id = Numbers.Whole(words.Next(), "the particle's id", Line);
        AddParent(id, words.Next());
        AddParticle(id, ref words);
        if (!words.Next().IsEmpty)
        {
            throw Fault("the particle has more than nine fields.");
        }
    }

    protected override void CheckEvent() => RequireAll(_announced, _particles, "particles");

    // Vertices have negative ids.
    [MethodImpl(Compile.Inline)]
    private void AddParent(long id, ReadOnlySpan<char> text)
    {
        var parent = (long)Numbers.OrNaN(text);
        if (parent > 0)
        {
            Particles.MarkIncoming(parent);
        }

        Particles.Positions.Link(id, parent);
    }

    /// <summary>The position at the end of a line, or else 0.</summary>
    private EmissionPoint ReadPosition(Words words, bool isOfEvent)
    {
        while (words.Next() is { IsEmpty: false } word)
        {
            if (word is "@")
            {
                if (isOfEvent)
                {
                    ReadVertexZ(words, "the position's z");
                }

                return VertexPositions.Read(ref words);
            }
        }

        return default;
    }
}
