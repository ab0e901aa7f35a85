using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Urqmd;

/// <summary>
/// UrQMD's files 13 and 14. An event is a header of any length, then a block for each output time. The last is read.
/// </summary>
internal sealed class UrqmdReader(LineReader lines, ImportContext context)
{
    private const int UsualFields = 15;
    private const int FewestFields = 13;
    private const int FieldsWithFreezeOut = 23;

    private readonly double _perGeV = context.PerGeV(null);
    private long? _eventLine;
    private double _totalTime;
    private double? _blockTime;
    private bool _reachedTotalTime;
    private bool _hasFreezeOut;
    private int _fieldsOfParticle;
    private UrqmdSpecies _species = UrqmdSpecies.Version3;
    private long _resonances;

    public void Read()
    {
        while (lines.TryRead(out var line))
        {
            if (line.StartsWith("UQMD"))
            {
                EndEvent();
                ReadHeader(line);
            }
            else if (_blockTime is not null && IsUncountedSpectator(line))
            {
                TryAddParticle(new Words(line));
            }
            else if (_eventLine is not null && !SkipsResonance(line))
            {
                ReadBlock(new Words(line));
            }
        }

        if (_eventLine is not null)
        {
            RequireLastBlock();
        }

        EndEvent();
        context.Warnings.Count(
            _resonances,
            "[particle is a decayed resonance|particles are decayed resonances], listed by UrQMD's option 68. "
                + "[It was|They were] left out.");
    }

    private static ReadOnlySpan<char> WordAfter(ReadOnlySpan<char> line, string label) =>
        line.IndexOf(label) is >= 0 and var at ? new Words(line[(at + label.Length)..]).Next() : [];

    /// <summary>With option 28 at 2, spectators come first, beyond the block's size. They have −1 collisions.</summary>
    private static bool IsUncountedSpectator(ReadOnlySpan<char> line)
    {
        var words = new Words(line);
        words.Skip(FewestFields - 1);
        return words.Next() is "-1" && words.Next() is "-1" && !words.Next().IsEmpty;
    }

    private void ReadHeader(ReadOnlySpan<char> line)
    {
        _eventLine = lines.Number;
        _totalTime = 0;
        _blockTime = null;
        if (WordAfter(line, "output_file") is not ("13" or "14" or "") and var number && !lines.IsUnterminated)
        {
            throw lines.Fault(
                $"this is UrQMD's file {EventFileException.Quote(number)}, which does not list the final state. "
                + "Upload file 13, 14 or 19.");
        }

        _hasFreezeOut = WordAfter(line, "output_file") is "13";
        _species = SpeciesOf(WordAfter(line, "version:"));
        while (!line.StartsWith("pvec:"))
        {
            if (!lines.TryRead(out line) || line.StartsWith("UQMD"))
            {
                throw CutOff("ends within its header");
            }

            if (Numbers.TryRead(WordAfter(line, "total_time(fm/c):"), '.', out var time))
            {
                _totalTime = time;
            }

            if (Numbers.TryRead(WordAfter(line, "impact_parameter_real/min/max(fm):"), '.', out var impactParameter))
            {
                context.Sink.SetImpactParameter(impactParameter);
            }
        }
    }

    // The version is written as 30400 for 3.4.
    private UrqmdSpecies SpeciesOf(ReadOnlySpan<char> version)
    {
        var number = Numbers.OrNaN(version);
        var isLater = number >= 30_500;
        if (number is not ((>= 10_000 and < 30_500) or (>= 40_000 and < 40_100)))
        {
            context.Warnings.Add(
                $"UrQMD's version {EventFileException.Quote(version)} is not known, so its particle types were read "
                + $"as those of version {(isLater ? "4.0" : "3.4")}. Pions, kaons and nucleons are the same in both, "
                + "but check the hyperons among the dataset's species, or upload file 19, which has PDG ids.");
        }

        return isLater ? UrqmdSpecies.Version4 : UrqmdSpecies.Version3;
    }

    /// <summary>
    /// With option 68, file 13 also lists resonances that have decayed, beyond the block's size. Every line then ends
    /// with four numbers of daughters, which are 0 for the final particles.
    /// </summary>
    private bool SkipsResonance(ReadOnlySpan<char> line)
    {
        const int Daughters = 4;

        // No other layout has lines this long, and measuring them is quicker than counting their fields.
        const int ShortestLine = 320;
        var words = new Words(line);
        if (line.Length < ShortestLine || words.CountRest() is not (> FieldsWithFreezeOut + 1 and var fields))
        {
            return false;
        }

        words.Skip(fields - Daughters);
        var isResonance = words.Next() is not "0";
        _resonances += isResonance ? 1 : 0;
        return isResonance;
    }

    // particles time, then a line of collision counters
    private void ReadBlock(Words words)
    {
        if (words.CountRest() != 2)
        {
            throw CutOff("has a line that is neither an announced particle nor the start of a block");
        }

        var announced = Numbers.Count(words.Next(), "the block's number of particles", lines.Number);
        _blockTime = Numbers.Finite(words.Next(), "the block's time", lines.Number);
        context.Sink.DiscardOpenEvent();
        if (!lines.TryRead(out var counters) || counters.StartsWith("UQMD"))
        {
            throw CutOff("lacks the collision counters of a block");
        }

        var mayBeSpectator = true;
        for (var found = 0; found < announced; found += mayBeSpectator ? 0 : 1)
        {
            ReadOnlySpan<char> line;
            while (lines.TryRead(out line) && SkipsResonance(line))
            {
            }

            mayBeSpectator = mayBeSpectator && IsUncountedSpectator(line);
            if (!TryAddParticle(new Words(line)))
            {
                throw CutOff($"announces {announced} particles but has {found} whole ones");
            }
        }
    }

    // t x y z energy px py pz mass type 2·I₃ charge, the particle's history, and in file 13 its freeze-out point
    [MethodImpl(Compile.Hot)]
    private bool TryAddParticle(Words words)
    {
        // The fields of the history run together when their numbers are large.
        var fields = words.CountRest();
        if (fields < (lines.IsUnterminated ? Math.Max(_fieldsOfParticle, UsualFields) : FewestFields))
        {
            return false;
        }

        _fieldsOfParticle = fields;
        words.Skip(5);
        var momentum = words.NextMomentum(_perGeV, lines.Number, context.Sink.BadTracks);
        words.Next();
        var type = Numbers.Whole(words.Next(), "ityp", lines.Number);
        words.Next();
        var pdg = _species.Pdg(type, Numbers.Whole(words.Next(), "the charge", lines.Number));
        var point = _hasFreezeOut ? FreezeOutPoint(words) : EmissionPoint.Unknown;
        if (UrqmdSpecies.IsNucleus(type) && fields >= FieldsWithFreezeOut)
        {
            // A nucleus has zeros up front, and only a freeze-out momentum.
            words.Skip(3 + 5);
            momentum = words.NextMomentum(_perGeV, lines.Number, context.Sink.BadTracks);
        }

        context.Warnings.Count(
            pdg is null ? 1 : 0,
            "[particle has|particles have] an unknown ityp for [its|their] charge. [It was|They were] stored as "
                + "neutral, with the id 0.");
        context.Sink.Add(momentum, pdg ?? PdgCode.Unidentified, point, lines.Place, values: []);
        return true;
    }

    // last partner, collisions, origin, t x y z. Those three may run together, and only the four have decimal points.
    private static EmissionPoint FreezeOutPoint(Words words)
    {
        words.Next();
        var word = words.Next();

        // Without a collision, the point is the position at the output time. Some origins are four digits wide.
        var hasCollided = word is not ['0', ..] and not ['-', ..];
        while (!word.IsEmpty && !word.Contains('.'))
        {
            word = words.Next();
        }

        static double Next(ref Words rest) => Numbers.OrNaN(rest.Next());
        return hasCollided
            ? new(Next(ref words), Next(ref words), Next(ref words), T: Numbers.OrNaN(word))
            : EmissionPoint.Unknown;
    }

    // The format has no end marker, but the header says when the last block is due.
    private void RequireLastBlock()
    {
        if (_blockTime is null || (IsEarly && _reachedTotalTime))
        {
            throw CutOff("lacks its last block");
        }

        if (IsEarly)
        {
            context.Warnings.Add("The last event ends before its total time. The file may be cut off.");
        }
    }

    // Block times are rounded down to whole fm/c.
    private bool IsEarly => _blockTime < _totalTime - 1;

    private void EndEvent()
    {
        if (_eventLine is not null)
        {
            _reachedTotalTime |= _blockTime is not null && !IsEarly;
            context.Sink.EndEvent();
        }
    }

    private EventFileException CutOff(string finding) =>
        lines.Fault($"the event that starts at line {_eventLine} {finding}. The file is cut off or damaged.");
}
