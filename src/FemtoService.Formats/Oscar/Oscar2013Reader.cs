using System.Runtime.InteropServices;
using FemtoService.Engine.Events;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Oscar;

/// <summary>
/// OSCAR2013, plain or extended. An event is a series of blocks, of which the last is its final state. Each of its
/// parallel ensembles is an event of its own, and their blocks alternate.
/// </summary>
internal sealed class Oscar2013Reader(LineReader lines, ImportContext context)
{
    private readonly OrderedDictionary<string, Ensemble> _ensembles = [];
    private OscarColumns? _columns;
    private string? _eventNumber;
    private Ensemble? _latest;
    private OpenBlock? _block;
    private bool _inInteraction;
    private long _tracksHeld;
    private int _blocksOfEndedEvent;

    private OscarColumns Columns => _columns ?? throw lines.Fault("the #!OSCAR2013 header must come first.");

    public void Read()
    {
        while (lines.TryRead(out var line))
        {
            if (line.StartsWith("#!"))
            {
                EndEvent(atEndOfFile: true);
                _columns = new OscarColumns(line, lines.Place, context);
            }
            else if (line[0] == '#')
            {
                ReadComment(line[1..].TrimStart());
            }
            else if (!_inInteraction)
            {
                AddParticle(line);
            }
        }

        EndEvent(atEndOfFile: true);
    }

    private void ReadComment(ReadOnlySpan<char> text)
    {
        var words = new Words(text);
        switch (words.Next())
        {
            case "Units:":
                Columns.ReadUnits(text["Units:".Length..], lines.Place);
                break;
            case "interaction":
                CloseBlock(byEndLine: false);
                _inInteraction = true;
                break;
            case "event" or "Event" when words.Next() is [>= '0' and <= '9' or '-', ..] number:
                ReadEventLine(number.ToString(), words);
                break;
            case var word when lines.IsUnterminated && "event".StartsWith(word) && _latest is { HasEnded: true }:
                throw lines.Fault("the file is cut off in an event's first line.");
        }
    }

    // event number [ensemble number] in|out particles, or event number [ensemble number] end …
    private void ReadEventLine(string number, Words words)
    {
        var kind = words.Next();
        string? label = null;
        if (kind is "ensemble")
        {
            label = words.Next().ToString();
            kind = words.Next();
        }

        _inInteraction = false;
        CloseBlock(byEndLine: kind is "end");
        var ensemble = label is null && kind is "end" ? _latest : _ensembles.GetValueOrDefault(label ?? "");
        if (number != _eventNumber || ensemble is { HasEnded: true } || (kind is "in" && ensemble is not null))
        {
            // Blocks without a line of their own learn their number from the end line.
            if (_eventNumber is not null || kind is not "end")
            {
                EndEvent(atEndOfFile: false);
                ensemble = null;
            }

            _eventNumber = number;
        }

        _latest = ensemble ?? AddEnsemble(label ?? "");
        if (kind is "end")
        {
            _latest.HasEnded = true;
            words.Next();
            _latest.ImpactParameter = words.Next() is "impact" ? Numbers.OrNaN(words.Next()) : double.NaN;
            return;
        }

        int? announced = kind is "in" or "out" ? Numbers.Count(words.Next(), "the block's size", lines.Number) : null;
        if (announced is null && lines.IsUnterminated)
        {
            throw lines.Fault("the file is cut off inside an event.");
        }

        StartBlock(_latest, announced, isInitial: kind is "in");
    }

    private Ensemble AddEnsemble(string label)
    {
        context.Sink.RequireRoom(_ensembles.Count + 1, lines.Place);
        return _ensembles[label] = new Ensemble();
    }

    private void StartBlock(Ensemble ensemble, int? announced, bool isInitial)
    {
        _tracksHeld -= ensemble.Tracks.Count;
        ensemble.Tracks.Clear();
        ensemble.TrackValues.Clear();
        ensemble.Samples.Clear();
        ensemble.Blocks = ensemble.Blocks + 1;
        ensemble.IsInitial = isInitial;
        _block = new OpenBlock(ensemble, lines.Number, announced);
    }

    private void AddParticle(ReadOnlySpan<char> line)
    {
        var (momentum, pdg, id) = Columns.ReadParticle(line, lines.Number);
        if (_block is null)
        {
            // Particle lists that are a model's input may have only end lines.
            EndEvent(atEndOfFile: false);
            StartBlock(_latest = AddEnsemble(""), announced: null, isInitial: false);
        }

        context.Sink.RequireRoom(++_tracksHeld, lines.Place);
        _block!.Ensemble.Tracks.Add((momentum, pdg, Columns.ReadPoint(line), lines.Number));
        _block.Ensemble.Samples.Add(id);
        Columns.ReadKept(line, lines.Number, _block.Ensemble.TrackValues);
    }

    private void CloseBlock(bool byEndLine)
    {
        if (_block is { Announced: { } announced, Ensemble.Tracks.Count: var found } && found != announced)
        {
            if (!byEndLine)
            {
                throw lines.Fault(
                    $"the block that starts at line {_block.Line} announces {announced} particles but has {found}. "
                    + "The file is cut off or damaged.");
            }

            // Some models write a stale count. The end line shows that the block is whole.
            context.Warnings.Count(
                1,
                "[event has|events have] a different number of particles than the file announces. All particles "
                    + "were read.");
        }

        _block = null;
    }

    private void EndEvent(bool atEndOfFile)
    {
        CloseBlock(byEndLine: false);
        var hasEndLine = _ensembles.Values.Any(ensemble => ensemble.HasEnded);
        var whole = _ensembles.Values.FirstOrDefault(ensemble => ensemble is { HasEnded: true, Blocks: > 0 });
        var ended = whole?.Blocks ?? _blocksOfEndedEvent;
        foreach (var ensemble in _ensembles.Values)
        {
            if (!ensemble.HasEnded && (ensemble.IsInitial || (atEndOfFile && ensemble.Blocks < ended)))
            {
                throw lines.Fault("the event before this point lacks its last block. The file is cut off or damaged.");
            }

            Emit(ensemble);
        }

        if (atEndOfFile && _inInteraction)
        {
            throw lines.Fault("the file is cut off inside an event.");
        }

        context.Warnings.Count(
            hasEndLine ? 0 : _ensembles.Count,
            "[event has|events have] no end line. The last block with each event number was taken as its final state.");
        _ensembles.Clear();
        _eventNumber = null;
        _latest = null;
        _tracksHeld = 0;
        _blocksOfEndedEvent = atEndOfFile ? 0 : ended;
    }

    private void Emit(Ensemble ensemble)
    {
        var hasFinalState = ensemble is { Blocks: > 0, IsInitial: false };
        if (!hasFinalState && Columns.Content != "particle_lists")
        {
            throw lines.Fault(
                $"the event has no final particle list, and the file is a {EventFileException.Quote(Columns.Content)}. "
                + "Upload the model's particle_lists output.");
        }

        context.Warnings.Count(
            ensemble.IsInitial ? 1 : 0,
            "[event has|events have] only an initial block of particles. It was read in place of a final state.");
        var values = CollectionsMarshal.AsSpan(ensemble.TrackValues);

        // A sampler gives each particle its own time. One time for all is the output time, and the points are lost.
        var tracks = ensemble.Tracks;
        var hasPoints = Columns.IsAtLastCollision || tracks.Exists(track => track.Point.T != tracks[0].Point.T);
        foreach (var (momentum, pdg, point, line) in tracks)
        {
            context.Sink.Add(momentum, pdg, hasPoints ? point : EmissionPoint.Unknown, Place.Line(line), values);
            values = values[Columns.KeptColumns..];
        }

        ensemble.Samples.EndEvent(context.Warnings);
        context.Sink.SetImpactParameter(ensemble.ImpactParameter);
        context.Sink.EndEvent();
    }

    private sealed record OpenBlock(Ensemble Ensemble, long Line, int? Announced);

    private sealed class Ensemble
    {
        /// <summary>Those of its latest block.</summary>
        public List<(Momentum Momentum, int Pdg, EmissionPoint Point, long Line)> Tracks { get; } = [];

        /// <summary>Track by track, its value in each track column.</summary>
        public List<double> TrackValues { get; } = [];

        public double ImpactParameter { get; set; } = double.NaN;

        public Oversampling Samples { get; } = new();

        public int Blocks { get; set; }

        public bool IsInitial { get; set; }

        public bool HasEnded { get; set; }
    }
}
