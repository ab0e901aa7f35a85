namespace FemtoService.Queries;

/// <summary>What a query is expected to take.</summary>
/// <param name="Seconds">Its time on one core.</param>
/// <param name="WorkBytes">The memory that it needs only while it works.</param>
/// <param name="AnswerBytes">The memory that it holds until its answer has been sent.</param>
internal readonly record struct QuerySize(double Seconds, long WorkBytes, long AnswerBytes)
{
    /// <summary>For work that no request can make large.</summary>
    public static QuerySize Small => default;

    public bool IsHeavy => Seconds > 0.1 || WorkBytes + AnswerBytes > 16_000_000;

    /// <summary>The size of running two queries in turn, and keeping both answers.</summary>
    public static QuerySize operator +(QuerySize a, QuerySize b) =>
        new(a.Seconds + b.Seconds, Math.Max(a.WorkBytes, b.WorkBytes), a.AnswerBytes + b.AnswerBytes);

    public static QuerySize operator *(int times, QuerySize size) =>
        new(times * size.Seconds, size.WorkBytes, times * size.AnswerBytes);
}
