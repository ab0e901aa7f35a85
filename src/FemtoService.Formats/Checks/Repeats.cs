using System.Numerics;
using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;

namespace FemtoService.Formats.Checks;

/// <summary>
/// Counts exact copies, by 64-bit hashes: of a track in its own event or in the next, and of an event in the sample.
/// Spectators are all alike by nature, and are counted apart.
/// </summary>
internal sealed class Repeats
{
    // The low bits of a track's key hold the signs of its py and its id. The lowest is set, since 0 marks a free place.
    private const int SignBits = 3;

    private readonly SeenKeys _events = new();
    private Memory<ulong> _current = new ulong[1];
    private Memory<ulong> _previous = new ulong[1];
    private ulong[] _currentArray = [];
    private ulong[] _previousArray = [];
    private long _shared;
    private long _mirrored;

    public long Events { get; private set; }

    public long Tracks { get; private set; }

    public long Spectators { get; private set; }

    /// <summary>
    /// The tracks that are also in the event before theirs, or 0 if rounded momenta could agree that often by chance.
    /// Chance is measured by the tracks that agree but for the sign of py or of the charge.
    /// </summary>
    public long SharedTracks => _shared >= 4 + _mirrored + 5 * Math.Sqrt(2.0 * _mirrored) ? _shared : 0;

    [MethodImpl(Compile.Hot)]
    public void Add(EventBatch batch)
    {
        for (var index = 0; index < batch.Events; index++)
        {
            var isRepeated = EventFingerprint.Of(batch, index) is { } fingerprint && !_events.Add(fingerprint);
            Events += isRepeated ? 1 : 0;
            AddTracks(batch, batch.Offsets[index], batch.Offsets[index + 1], looksBack: !isRepeated);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static ulong KeyOf(Momentum momentum, int pdg)
    {
        var hash = SeenKeys.Mix((ulong)Math.Abs((long)pdg), Bits(momentum.Px));
        hash = SeenKeys.Mix(SeenKeys.Mix(hash, Bits(Math.Abs(momentum.Py))), Bits(momentum.Pz));
        return hash << SignBits | (momentum.Py < 0 ? 4UL : 0) | (pdg < 0 ? 2UL : 0) | 1;
    }

    // Adding zero turns −0 into 0.
    private static ulong Bits(double value) => BitConverter.DoubleToUInt64Bits(value + 0.0);

    [MethodImpl(Compile.Hot)]
    private void AddTracks(EventBatch batch, int first, int end, bool looksBack)
    {
        if (first == end)
        {
            return;
        }

        StartTable(end - first);
        Span<ulong> current = _current.Span, previous = _previous.Span;
        for (var track = first; track < end; track++)
        {
            var momentum = batch.MomentumOf(track);
            var pdg = batch.Pdg[track];
            if (momentum.IsSpectator(pdg))
            {
                Spectators++;
                continue;
            }

            var key = KeyOf(momentum, pdg);
            Tracks += SeenKeys.Insert(current, key) ? 0 : 1;

            // A track with py = 0 is its own mirror image, which leaves chance unmeasured.
            if (looksBack && momentum.Py != 0)
            {
                LookFor(key, previous);
            }
        }
    }

    private void StartTable(int tracks)
    {
        var size = (int)BitOperations.RoundUpToPowerOf2(4 * (uint)tracks);
        (_previousArray, _currentArray) = (_currentArray, _previousArray);
        _currentArray = _currentArray.Length < size ? new ulong[size] : _currentArray;
        _previous = _current;
        _current = _currentArray.AsMemory(0, size);
        _current.Span.Clear();
    }

    [MethodImpl(Compile.Inline)]
    private void LookFor(ulong key, ReadOnlySpan<ulong> table)
    {
        var last = table.Length - 1;
        for (var place = SeenKeys.PlaceOf(key, table.Length); table[place] != 0; place = (place + 1) & last)
        {
            if (table[place] == key)
            {
                _shared++;
            }
            else if (table[place] >> SignBits == key >> SignBits)
            {
                _mirrored++;
            }
        }
    }
}
