using FemtoService.Http;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Access;

/// <summary>Remembers, for each access key, what its requests with an Idempotency-Key have created.</summary>
internal sealed class Receipts(FemtoDb db)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    public bool IsKeyKnown(Submission submission) => Find(submission) is not null;

    /// <summary>What the same request has created before, if anything.</summary>
    public Guid? CreatedBy(Submission submission) => Find(submission) switch
    {
        null => null,
        var receipt when receipt.Request == submission.Request => receipt.CreatedId,
        _ => throw ProblemException.Conflict(
            $"This {Submission.Header} was used for a different request. Give each new request its own."),
    };

    /// <summary>Records what a request created. Call it within the transaction that creates that.</summary>
    public void Add(Submission submission, Guid created)
    {
        if (submission.IdempotencyKey is { } key)
        {
            var owner = submission.Caller.KeyId ?? Guid.Empty;
            var oldest = DateTime.UtcNow - Lifetime;
            db.Receipts.Where(row => row.CreatedAt < oldest).ExecuteDelete();
            db.Receipts.Add(new ReceiptRow
            {
                OwnerId = owner,
                IdempotencyKey = key,
                Request = submission.Request,
                CreatedId = created,
            });
        }
    }

    private ReceiptRow? Find(Submission submission)
    {
        var owner = submission.Caller.KeyId ?? Guid.Empty;
        var key = submission.IdempotencyKey;
        return key is null
            ? null
            : db.Receipts.SingleOrDefault(row => row.OwnerId == owner && row.IdempotencyKey == key);
    }
}
