using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using FemtoService.Http;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Access;

/// <summary>
/// Makes, finds and revokes access keys. Nothing is cached, so a change holds at once in every process.
/// </summary>
internal sealed partial class KeyStore(FemtoDb db, Receipts receipts, ILogger<KeyStore> logger)
{
    public IQueryable<KeyRow> Valid => db.Keys.Where(row => row.RevokedAt == null);

    public Task<bool> AreOnAsync(CancellationToken token) => db.Keys.AnyAsync(token);

    public Task<KeyRow?> FindAsync(string key, CancellationToken token)
    {
        var hash = Hash(key);
        return Valid.SingleOrDefaultAsync(row => row.Hash == hash, token);
    }

    public (KeyRow Row, string Key) Create(Submission submission, string name, Role role)
    {
        using var transaction = db.BeginExclusive();
        if (receipts.CreatedBy(submission) is { } earlier)
        {
            throw ProblemException.Conflict(
                $"This request has already created key {earlier}, which is not shown again. Revoke it if it is lost.");
        }

        if (role != Role.Admin && !db.Keys.Any())
        {
            throw ProblemException.Conflict("The first key turns keys on, so its role must be admin.");
        }

        var key = NewKey();
        var row = Add(new KeyRow { Name = name, Role = role, Hash = Hash(key) });
        receipts.Add(submission, row.Id);
        db.SaveChanges();
        transaction.Commit();
        return (row, key);
    }

    /// <summary>A new admin key, unless there are keys already.</summary>
    public string? CreateFirst()
    {
        using var transaction = db.BeginExclusive();
        if (db.Keys.Any())
        {
            return null;
        }

        var key = NewKey();
        Add(new KeyRow { Name = "admin", Role = Role.Admin, Hash = Hash(key) });
        db.SaveChanges();
        transaction.Commit();
        return key;
    }

    /// <summary>Stores the settings' key in place of an earlier one from there. False if it has been revoked.</summary>
    public bool SetFromSettings(string key)
    {
        using var transaction = db.BeginExclusive();
        var hash = Hash(key);
        if (db.Keys.SingleOrDefault(row => row.Hash == hash) is { } known)
        {
            return known.RevokedAt is null;
        }

        Revoke(Valid.Where(row => row.IsFromSettings));
        Add(new KeyRow { Name = "admin", Role = Role.Admin, Hash = hash, IsFromSettings = true });
        db.SaveChanges();
        transaction.Commit();
        return true;
    }

    public void Revoke(Guid id)
    {
        using var transaction = db.BeginExclusive();
        if (Revoke(Valid.Where(row => row.Id == id)) == 0)
        {
            throw ProblemException.NotFound($"There is no key {id}, or it has been revoked.");
        }

        if (!Valid.Any(row => row.Role == Role.Admin))
        {
            throw ProblemException.Conflict("This is the last admin key. Create another first.");
        }

        transaction.Commit();
        LogRevoked(id);
    }

    private static string NewKey() => $"femto_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32))}";

    // 256 random bits cannot be guessed, so they need neither salt nor a slow hash.
    private static string Hash(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    private static int Revoke(IQueryable<KeyRow> keys)
    {
        var now = StoredTime.Now;
        return keys.ExecuteUpdate(set => set.SetProperty(row => row.RevokedAt, now));
    }

    private KeyRow Add(KeyRow row)
    {
        LogCreated(row.Id, row.Role);
        return db.Keys.Add(row).Entity;
    }

    [LoggerMessage(LogLevel.Information, "Creating key {KeyId} with the role {Role}")]
    private partial void LogCreated(Guid keyId, Role role);

    [LoggerMessage(LogLevel.Information, "Revoked key {KeyId}")]
    private partial void LogRevoked(Guid keyId);
}
