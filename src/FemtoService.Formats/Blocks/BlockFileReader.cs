using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using FemtoService.Engine;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Blocks;

/// <summary>Tells a file's event lines from its particle lines, and holds it to its layout.</summary>
/// <param name="lines">The file.</param>
/// <param name="layout">Its description.</param>
/// <param name="options">Those that choose its columns.</param>
/// <param name="context">Takes the events.</param>
internal sealed class BlockFileReader(
    LineReader lines, BlockLayout layout, ImportOptions options, ImportContext context)
{
    private readonly BlockEvents _events = new(layout, options, context);
    private OpenEvent? _open;
    private int _found;
    private long _started;
    private long _unknownLines;
    private long _firstUnknownLine;
    private bool _takesParticles;
    private bool _endsWithMarker;

    [MethodImpl(Compile.Hot)]
    public void Read()
    {
        while (lines.TryReadAny(out var line))
        {
            line = lines.Number > layout.TitleLines ? line.Trim() : [];
            if (IsParticle(line))
            {
                AddParticle(line);
            }
            else
            {
                ReadOther(line);
            }
        }

        EndEvent();
        _events.Finish();
        Warn(context.Warnings);
    }

    private void Warn(ImportWarnings warnings)
    {
        if (layout.EndMarker is not null && !_endsWithMarker)
        {
            warnings.Add(ImportWarnings.NoEndMarker);
        }

        if (_started == 1 && layout.IfOneEvent is { } doubt && !layout.HasCount)
        {
            warnings.Add(doubt);
        }

        warnings.Count(
            _unknownLines,
            $"[line is|lines are] neither an event's nor a particle's, first line {_firstUnknownLine}, and [was|were] "
            + "passed over. Every event has the particles that it announces.");
    }

    [MethodImpl(Compile.Inline)]
    private bool IsParticle(ReadOnlySpan<char> line)
    {
        var fields = LineReader.IsComment(line) ? 0 : _events.Split(line);
        var fits = fields == layout.Fields.Count || (fields > layout.Fields.Count && layout.MayHaveMoreFields);

        // A line of words can be as wide as a particle's.
        return fits && (_found < _open?.Announced || !(layout.HasWideEventLines || IsWords(line)));
    }

    private bool IsWords(ReadOnlySpan<char> line) => char.IsLetter(line[0])
        && (layout.EventLine.IsMatch(line) || layout.OtherLines?.IsMatch(line) == true
            || (layout.Header is [var mark, ..] && mark.IsMatch(line)));

    [MethodImpl(Compile.Inline)]
    private void AddParticle(ReadOnlySpan<char> line)
    {
        if (_open is null && layout.HasBareEvents)
        {
            StartEvent(null);
        }

        if (!_takesParticles || _found == _open?.Announced)
        {
            throw Fault("this particle is outside any event, or its event announces too few.");
        }

        if (lines.IsUnterminated && _events.UsesLastField)
        {
            context.Warnings.Add("The last line has no line end, so its last number may be cut off.");
        }

        _found++;
        _events.Add(line, lines.Place);
    }

    private void ReadOther(ReadOnlySpan<char> line)
    {
        if (layout.Header is [var mark, ..] && mark.IsMatch(line))
        {
            EndEvent();
            Skip(layout.Header.Skip(1), $"the header, which must be {layout.HeaderNeeded},");
        }
        else if (layout.EventLine.IsMatch(line))
        {
            StartEvent(layout.EventLine.Match(line.ToString()));
            Skip(layout.LinesBelow, "the event's header");
        }
        else if (LineReader.IsComment(line) || layout.OtherLines?.IsMatch(line) == true)
        {
            // Without a count, an event's line that was not recognized would join two events.
            _endsWithMarker |= layout.EndMarker?.IsMatch(line) == true;
            _takesParticles &= _found == 0 || _open?.Announced is not null || layout.HasBareEvents;
        }
        else if (!line.IsEmpty)
        {
            ReadUnknown(line);
        }
    }

    private void ReadUnknown(ReadOnlySpan<char> line)
    {
        RequireAllParticles();
        if (!layout.MayHaveUnknownLines || _open?.Announced is null)
        {
            throw Fault($"{EventFileException.Quote(line)} is neither an event's line nor a whole particle.");
        }

        _firstUnknownLine = _unknownLines++ == 0 ? lines.Number : _firstUnknownLine;
    }

    private void Skip(IEnumerable<Regex> expected, string subject)
    {
        foreach (var pattern in expected)
        {
            ReadOnlySpan<char> line;
            while (lines.TryRead(out line) && LineReader.IsComment(line) && !pattern.IsMatch(line))
            {
            }

            if (line.IsEmpty || !pattern.IsMatch(line))
            {
                throw Fault($"{subject} {(line.IsEmpty ? "is cut off" : $"has {EventFileException.Quote(line)}")}.");
            }
        }
    }

    private void StartEvent(Match? line)
    {
        var number = line?.Groups["event"].Value;
        if (line is not null && line.Groups[BlockLayout.Step].Success && number == _open?.Number)
        {
            RequireAllParticles();
            _events.Discard();
        }
        else
        {
            EndEvent();
        }

        // Any number of blank lines is one break.
        if (line is not null && layout.HasBareEvents)
        {
            return;
        }

        int? announced = line?.Groups[BlockLayout.Count] is { Success: true } count
            ? Numbers.Count(count.ValueSpan, "the event's number of particles", lines.Number)
            : null;
        _open = new OpenEvent(lines.Number, number, announced);
        (_found, _takesParticles, _endsWithMarker) = (0, true, false);
        _started++;
        _events.Start(line);
    }

    private void EndEvent()
    {
        if (_open is not null)
        {
            RequireAllParticles();
            _events.End(Place.Line(_open.Line));
            (_open, _takesParticles) = (null, false);
        }
    }

    private void RequireAllParticles()
    {
        if (_found < _open?.Announced)
        {
            throw Fault(
                $"the event that starts at line {_open.Line} announces {_open.Announced} particles but has {_found} "
                + "whole ones.");
        }
    }

    private EventFileException Fault(string finding) => lines.Fault($"{finding} {layout.Advice}");

    private sealed record OpenEvent(long Line, string? Number, int? Announced);
}
