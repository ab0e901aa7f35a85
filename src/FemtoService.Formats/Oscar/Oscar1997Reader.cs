using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Text;
using FemtoService.Formats.Urqmd;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Oscar;

/// <summary>
/// OSCAR1997A: three lines of header, then for each event a line with its size and a line a particle.
/// </summary>
internal sealed class Oscar1997Reader(LineReader lines, ImportContext context)
{
    private const int FewestParticleFields = 11;

    private readonly double _perGeV = context.PerGeV(null);
    private readonly RepeatedNumbers _numbers = new(mayRestart: true);
    private readonly Oversampling _samples = new();
    private string? _openEvent;
    private bool _isFromUrqmd;

    public void Read()
    {
        while (lines.TryReadUncommented(out var line))
        {
            if (line.StartsWith("OSC1997A"))
            {
                EndEvent();
                ReadHeader();
            }
            else
            {
                ReadBlock(new Words(line));
            }
        }

        EndEvent();
        _numbers.Report(context.Warnings);
    }

    private void ReadHeader()
    {
        // What the file holds, and then the model and the reaction in free form.
        var content = lines.TryReadUncommented(out var line) ? line.ToString() : "";
        if (!content.StartsWith("final_id_p_x", StringComparison.OrdinalIgnoreCase)
            || !lines.TryReadUncommented(out var model))
        {
            throw lines.Fault(
                $"the header is cut off, or its content {EventFileException.Quote(content)} is not final_id_p_x.");
        }

        _isFromUrqmd = model.StartsWith("UrQMD", StringComparison.OrdinalIgnoreCase);
    }

    // number particles b φ, and where a model writes several time steps, more fields that tell them apart
    private void ReadBlock(Words words)
    {
        var start = lines.Number;
        var fields = words.CountRest();
        if (fields >= FewestParticleFields)
        {
            throw lines.Fault("this particle is outside any event, or its event announces too few.");
        }

        var number = words.Next().ToString();
        var announced = Numbers.Count(words.Next(), "the event's number of particles", start);
        if (fields > 4 && number == _openEvent)
        {
            context.Sink.DiscardOpenEvent();
            _samples.Clear();
            context.Warnings.Count(
                1,
                "[block of particles was|blocks of particles were] left out, as a later time step of the same event "
                    + "follows.");
        }
        else
        {
            EndEvent();
        }

        _openEvent = number;
        context.Sink.SetImpactParameter(Numbers.OrNaN(words.Next()));
        for (var found = 0; found < announced; found++)
        {
            if (!lines.TryReadUncommented(out var line) || !TryAddParticle(new Words(line)))
            {
                throw lines.Fault(
                    $"the event that starts at line {start} announces {announced} particles but has {found} whole "
                    + "ones. The file is cut off or damaged.");
            }
        }
    }

    // index pdg px py pz energy mass x y z t
    [MethodImpl(Compile.Hot)]
    private bool TryAddParticle(Words words)
    {
        if (words.CountRest() < FewestParticleFields)
        {
            return false;
        }

        _samples.Add(Numbers.OrNaN(words.Next()));
        var id = Numbers.Whole(words.Next(), "the PDG id", lines.Number);
        var momentum = words.NextMomentum(_perGeV, lines.Number, context.Sink.BadTracks);
        context.Sink.Add(momentum, _isFromUrqmd ? UrqmdSpecies.OfOscarId(id) : id, lines.Place);
        return true;
    }

    private void EndEvent()
    {
        if (_openEvent is not null)
        {
            _numbers.Add(new EventKey(0, EventKey.Label(_openEvent) ?? 0));
            _samples.EndEvent(context.Warnings);
            context.Sink.EndEvent();
            _openEvent = null;
        }
    }
}
