using FemtoService.Reports.Views;

namespace FemtoService.Queries;

/// <summary>What a query is expected to take.</summary>
/// <param name="Seconds">Its time on one core.</param>
/// <param name="WorkBytes">The memory that it needs only while it works.</param>
/// <param name="AnswerBytes">The memory that it holds until its answer has been sent.</param>
internal readonly record struct QuerySize(double Seconds, long WorkBytes, long AnswerBytes)
{
    /// <summary>For work that no request can make large.</summary>
    public static QuerySize Small => default;

    /// <summary>What a format takes whatever it shows: the pixels of a picture, or a document with its font.</summary>
    public static QuerySize Of(ExportFormat format) => format switch
    {
        ExportFormat.Png => new(Seconds: 0.2, WorkBytes: 40_000_000, AnswerBytes: 2_000_000),
        ExportFormat.Pdf => new(Seconds: 0.05, WorkBytes: 4_000_000, AnswerBytes: 1_000_000),
        _ => Small,
    };

    public bool IsHeavy => Seconds > 0.1 || WorkBytes + AnswerBytes > 16_000_000;

    /// <summary>The size of running two queries in turn, and keeping both answers.</summary>
    public static QuerySize operator +(QuerySize a, QuerySize b) =>
        new(a.Seconds + b.Seconds, Math.Max(a.WorkBytes, b.WorkBytes), a.AnswerBytes + b.AnswerBytes);

    public static QuerySize operator *(int times, QuerySize size) =>
        new(times * size.Seconds, size.WorkBytes, times * size.AnswerBytes);
}
