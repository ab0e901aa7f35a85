namespace FemtoService.Jobs;

/// <summary>Predicts the time left from the later half of what it has seen, since phases differ in speed.</summary>
internal sealed class Pace
{
    private readonly Queue<(double Seconds, double Progress)> _seen = new();

    public double? SecondsLeft(double seconds, double progress)
    {
        _seen.Enqueue((seconds, progress));
        while (_seen.Count > 2 && _seen.Peek().Seconds < seconds / 2)
        {
            _seen.Dequeue();
        }

        var start = _seen.Peek();
        return progress > start.Progress
            ? Math.Ceiling((1 - progress) * (seconds - start.Seconds) / (progress - start.Progress))
            : null;
    }
}
