namespace FemtoService.Formats.Tests.Support;

/// <summary>Writes SMASH's binary output.</summary>
internal sealed class SmashWriter
{
    private readonly List<byte> _bytes = [];
    private readonly int _version;
    private readonly bool _isExtended;

    public SmashWriter(int version, bool isExtended = false, int? variant = null)
    {
        (_version, _isExtended) = (version, isExtended);
        _bytes.AddRange([.. "SMSH"u8, (byte)version, 0, (byte)(variant ?? (isExtended ? 1 : 0)), 0, 9, 0, 0, 0, .. "SMASH-3.2"u8]);
    }

    /// <summary>Each event has an earlier time step too.</summary>
    public SmashWriter Sample()
    {
        foreach (var (number, ids) in Support.Sample.Columns[3].Events.Index())
        {
            var tracks = ids.Select((pdg, track) => (double[])[pdg, .. Support.Sample.Columns[..3].Select(column => column.Events[number][track])]);
            Particles(number, 0, [2212, 0, 0, 9], [2112, 0, 0, -9]).Particles(number, 0, [.. tracks]).End(number, 0, impactParameter: number + 2);
        }

        return this;
    }

    /// <summary>Each is an id and a momentum.</summary>
    public SmashWriter Particles(int number, int ensemble, params double[][] particles)
    {
        Label('p', _version >= 10 ? [number, ensemble, particles.Length] : [particles.Length]);
        return Lines(particles);
    }

    public SmashWriter Interaction()
    {
        Label('i', 1, 1);
        _bytes.AddRange(new byte[28]);
        return Lines([[113, 1, 0, 0], [211, 1, 0, 0]]);
    }

    public SmashWriter End(int number, int ensemble, double impactParameter = 0)
    {
        Label('f', _version >= 10 ? [number, ensemble] : [number]);
        _bytes.AddRange([.. BitConverter.GetBytes(impactParameter), .. new byte[_version >= 7 ? 1 : 0]]);
        return this;
    }

    public byte[] ToArray() => [.. _bytes];

    private void Label(char kind, params int[] numbers) => _bytes.AddRange([(byte)kind, .. numbers.SelectMany(BitConverter.GetBytes)]);

    private SmashWriter Lines(double[][] particles)
    {
        foreach (var particle in particles)
        {
            _bytes.AddRange(((double[])[100, 1, 2, 3, 0.138, 7, .. particle[1..]]).SelectMany(BitConverter.GetBytes));
            _bytes.AddRange(((int[])[(int)particle[0], 0, 0]).SelectMany(BitConverter.GetBytes));
            if (_isExtended)
            {
                _bytes.AddRange([5, 0, 0, 0, .. new byte[24], .. BitConverter.GetBytes(86.0), .. new byte[_version switch { < 8 => 8, 8 => 12, _ => 16 }]]);
            }
        }

        return this;
    }
}
