using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.HepMC;

/// <summary>What HepMC2 and HepMC3 text share. Each E line starts a new event, whatever its number.</summary>
internal abstract class HepMCReader(LineReader lines, ImportContext context, string version, string listing)
{
    private readonly RepeatedNumbers _numbers = new(mayRestart: true);
    private bool _hasParticles;
    private bool _endsWithMarker;
    private double _perGeV;
    private double _perCm;
    private bool _hasUnits;
    private bool _assumedUnit;
    private bool _isOfSmash;

    protected FinalParticles Particles { get; } = new(context);

    protected long Line => lines.Number;

    /// <summary>The line at which the open event starts; null between events.</summary>
    protected long? EventLine { get; private set; }

    /// <summary>In the event's unit of length.</summary>
    protected double VertexZ { get; set; }

    [MethodImpl(Compile.Hot)]
    public void Read()
    {
        while (lines.TryRead(out var line))
        {
            var words = new Words(line);
            switch (words.Next())
            {
                case "P":
                    RequireEvent("particle");
                    _hasParticles = true;
                    ReadParticle(words);
                    break;
                case "V":
                    RequireEvent("vertex");
                    ReadVertex(words);
                    break;
                case "E":
                    EndEvent();
                    EventLine = Line;
                    VertexZ = 0;
                    _hasParticles = false;
                    _endsWithMarker = false;
                    _perGeV = context.PerGeV(null);
                    _perCm = 10;
                    _hasUnits = false;
                    _numbers.Add(new EventKey(0, EventKey.Label(words.Next()) ?? 0));
                    StartEvent(words);
                    break;
                case "U":
                    ReadUnits(words);
                    break;
                case "T":
                    _isOfSmash |= words.Next().StartsWith(@"SMASH\|");
                    break;
                case "W" when EventLine is not null:
                    NoteWeight(words.Next());
                    break;
                case "H" when EventLine is not null:
                    ReadHeavyIon(words);
                    break;
                case "A" when EventLine is not null && words.Next() is "0" && words.Next() is "GenHeavyIon":
                    ReadHeavyIon(words);
                    break;
                case ['H', 'e', 'p', 'M', 'C', ':', ':', .. var marker]:
                    EndEvent();
                    ReadMarker(marker);
                    break;

                // Attributes, tools, weight names, cross sections and the like; comments.
                case [>= 'A' and <= 'Z'] or ['#', ..]:
                    break;
                default:
                    throw Fault($"{EventFileException.Quote(line)} is not a {version} record.");
            }
        }

        EndEvent();
        Finish();
    }

    /// <summary>Reads what follows the event's number.</summary>
    protected abstract void StartEvent(Words words);

    protected abstract void ReadVertex(Words words);

    protected abstract void ReadParticle(Words words);

    /// <summary>Throws unless the event has all that it announced.</summary>
    protected abstract void CheckEvent();

    /// <summary>Reads a particle from its PDG id to its status.</summary>
    [MethodImpl(Compile.Inline)]
    protected void AddParticle(long id, ref Words words) =>
        _assumedUnit |= Particles.Add(id, ref words, _perGeV, Line) && !_hasUnits;

    /// <summary>Takes the event's vertex from a position that starts with these fields.</summary>
    protected void ReadVertexZ(Words position, string name)
    {
        position.Skip(2);
        VertexZ = Numbers.Finite(position.Next(), name, Line);
    }

    protected void NoteWeight(ReadOnlySpan<char> word) => context.Sink.EventValues[EventSink.WeightPlace] =
        word.IsEmpty ? double.NaN : Numbers.Finite(word, "the event's weight", Line);

    protected void RequireAll(long announced, long found, string things)
    {
        if (found != announced)
        {
            throw Fault(
                $"the event that starts at line {EventLine} announces {announced} {things} but has {found}. The file "
                + "is cut off or damaged.");
        }
    }

    protected EventFileException Fault(string cause) => lines.Fault(cause);

    [MethodImpl(Compile.Inline)]
    private void RequireEvent(string record)
    {
        if (EventLine is null)
        {
            throw Fault("this " + record + " is outside any event: an E line must come first.");
        }
    }

    private void EndEvent()
    {
        if (EventLine is not null)
        {
            CheckEvent();

            // SMASH declares mm and writes fm.
            Particles.EndEvent(perFm: _isOfSmash ? 1 : _perCm / Units.FmPerCm);
            context.Sink.EndEvent(VertexZ / _perCm);
            EventLine = null;
        }
    }

    private void ReadMarker(ReadOnlySpan<char> marker)
    {
        _endsWithMarker = marker.EndsWith("END_EVENT_LISTING");
        if (marker.EndsWith("START_EVENT_LISTING") && !marker.StartsWith(listing))
        {
            throw Fault($"the file changes from {version} to another version. Upload the parts as separate files.");
        }
    }

    // [v0|v1] four counts of collisions and participants, two of spectators (not in v1), three of wounded nucleons, b
    private void ReadHeavyIon(Words words)
    {
        words.Skip(words.Next() switch { "v0" => 9, ['v', ..] => 7, _ => 8 });
        context.Sink.SetImpactParameter(Numbers.OrNaN(words.Next()));
    }

    private void ReadUnits(Words words)
    {
        if (EventLine is null || _hasParticles)
        {
            throw Fault("a units line must come after an event's E line and before its particles.");
        }

        var momentum = words.Next();
        var length = words.Next().ToString();
        _perGeV = context.PerGeV(
            momentum.Equals("GEV", StringComparison.OrdinalIgnoreCase) ? 1
            : momentum.Equals("MEV", StringComparison.OrdinalIgnoreCase) ? 1000
            : throw Fault($"the momentum unit is {EventFileException.Quote(momentum)}, not GEV or MEV."));
        _perCm = length is "MM" or "" ? 10 : Units.PerCm(length) ?? double.NaN;
        _hasUnits = true;
    }

    private void Finish()
    {
        Particles.Finish();
        _numbers.Report(context.Warnings);
        if (_assumedUnit && context.Options.MomentumUnit is null)
        {
            context.Warnings.Add(
                "Events without a units line were read as GeV. If they are MeV, pass momentumUnit=MeV.");
        }

        if (!_endsWithMarker)
        {
            context.Warnings.Add(ImportWarnings.NoEndMarker);
        }
    }
}
