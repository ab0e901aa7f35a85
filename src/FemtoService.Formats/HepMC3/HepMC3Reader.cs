using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Text;

namespace FemtoService.Formats.HepMC3;

/// <summary>Reads the final-state particles (status 1) of HepMC3 text. Each E line starts a new event.</summary>
internal sealed class HepMC3Reader(TextReader text, ImportOptions options, Action<string> warn) : IEventReader
{
    private const int FinalState = 1;

    private readonly LineReader _lines = new(text);
    private OpenEvent? _event;
    private double? _firstWeight;
    private bool _weightsVary;
    private bool _hasFinalState;
    private bool _assumedUnit;
    private bool _contradictedUnit;
    private bool _endsWithMarker;

    [MethodImpl(Compile.Hot)]
    public bool ReadEvent(EventBatch batch)
    {
        while (_lines.TryRead(out var line))
        {
            var words = new Words(line);
            var ended = false;
            switch (words.Next())
            {
                case "P":
                    ReadParticle(words, batch);
                    break;
                case "E":
                    ended = EndEvent(batch);
                    StartEvent(words);
                    break;
                case "U":
                    ReadUnit(words);
                    break;
                case "W" when _event is not null:
                    NoteWeight(words);
                    break;
                case ['H', 'e', 'p', 'M', 'C', ':', ':', ..]:
                    _endsWithMarker = line.EndsWith("END_EVENT_LISTING");
                    ended = EndEvent(batch);
                    break;

                // Vertices, attributes, tools and weight names; blank lines and comments.
                case [>= 'A' and <= 'Z'] or [] or ['#', ..]:
                    break;
                default:
                    throw Fault($"{EventFileException.Quote(line)} is not a HepMC3 record.");
            }

            if (ended)
            {
                return true;
            }
        }

        return EndEvent(batch);
    }

    public void Finish()
    {
        if (!_hasFinalState)
        {
            throw new EventFileException("No particle has status 1, so the file has no final state to analyze.");
        }

        WarnIf(_weightsVary, "The events' weights vary. They are not applied: every event counts once.");
        WarnIf(_assumedUnit, "Events without a units line were read as GeV. If they are MeV, pass momentumUnit=MeV.");
        WarnIf(_contradictedUnit, "The file's units line differs from momentumUnit. The file's unit was used.");
        WarnIf(!_endsWithMarker, "The file has no end marker. Its events are whole, but later ones may be missing.");
    }

    public void Dispose() => text.Dispose();

    private void StartEvent(Words words)
    {
        words.Next();
        Numbers.Whole(words.Next(), "the event's number of vertices", _lines.Number);
        var particles = Numbers.Whole(words.Next(), "the event's number of particles", _lines.Number);
        _event = new OpenEvent(_lines.Number, particles);
        _endsWithMarker = false;
    }

    private bool EndEvent(EventBatch batch)
    {
        if (_event is not { } ending)
        {
            return false;
        }

        if (ending.Particles != ending.Announced)
        {
            throw Fault(
                $"the event that starts at line {ending.Line} announces {ending.Announced} particles but has "
                + $"{ending.Particles}. The file is cut off or damaged.");
        }

        batch.EndEvent();
        _event = null;
        return true;
    }

    private void ReadUnit(Words words)
    {
        if (_event is not { Particles: 0 } current)
        {
            throw Fault("a units line must come after an event's E line and before its particles.");
        }

        var unit = words.Next();
        current.Unit = unit.Equals("GEV", StringComparison.OrdinalIgnoreCase) ? MomentumUnit.GeV
            : unit.Equals("MEV", StringComparison.OrdinalIgnoreCase) ? MomentumUnit.MeV
            : throw Fault($"the momentum unit is {EventFileException.Quote(unit)}, not GEV or MEV.");
        _contradictedUnit |= options.MomentumUnit is { } given && given != current.Unit;
    }

    private void NoteWeight(Words words)
    {
        if (words.Next() is { IsEmpty: false } word)
        {
            var weight = Numbers.Finite(word, "the event's weight", _lines.Number);
            _weightsVary |= weight != (_firstWeight ??= weight);
        }
    }

    // P id parent pdg px py pz energy mass status
    [MethodImpl(Compile.Hot)]
    private void ReadParticle(Words words, EventBatch batch)
    {
        var current = _event ?? throw Fault("this particle is outside any event: an E line must come first.");
        current.Particles++;
        words.Next();
        words.Next();
        var pdg = words.Next();
        var px = words.Next();
        var py = words.Next();
        var pz = words.Next();
        words.Next();
        words.Next();
        var line = _lines.Number;
        var status = Numbers.Whole(words.Next(), "the particle's status, the last of nine fields,", line);
        if (!words.Next().IsEmpty)
        {
            throw Fault("the particle has more than nine fields.");
        }

        if (status != FinalState)
        {
            return;
        }

        _hasFinalState = true;
        _assumedUnit |= (current.Unit ?? options.MomentumUnit) is null;
        var unit = current.Unit ?? options.MomentumUnit ?? MomentumUnit.GeV;
        var momentum = new Momentum(
            unit.ToGeV(Numbers.Finite(px, "px", line)),
            unit.ToGeV(Numbers.Finite(py, "py", line)),
            unit.ToGeV(Numbers.Finite(pz, "pz", line)));
        batch.AddChecked(momentum, Numbers.Whole(pdg, "the PDG id", line), line);
    }

    private void WarnIf(bool condition, string warning)
    {
        if (condition)
        {
            warn(warning);
        }
    }

    private EventFileException Fault(string cause) => EventFileException.AtLine(_lines.Number, cause);

    private sealed record OpenEvent(long Line, int Announced)
    {
        public int Particles { get; set; }

        public MomentumUnit? Unit { get; set; }
    }
}
