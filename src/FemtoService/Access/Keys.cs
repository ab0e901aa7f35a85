using System.Text.Json.Serialization;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Access;

/// <summary>An access key to create.</summary>
internal sealed record KeyRequest : ICheckable
{
    /// <summary>Who or what uses it. It is shown as the `owner` of what the key submits.</summary>
    /// <example>run monitor</example>
    public required string Name { get; init; }

    /// <summary>What it may do.</summary>
    /// <example>reader</example>
    public required Role Role { get; init; }

    public void Check(Faults faults) => faults.CheckName(Name);
}

/// <summary>An access key, without its secret.</summary>
internal class AccessKey(KeyRow row)
{
    /// <summary>The id by which it is revoked.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(-1)]
    public Guid Id { get; } = row.Id;

    /// <summary>Who or what uses it.</summary>
    /// <example>run monitor</example>
    public string Name { get; } = row.Name;

    /// <summary>What it may do.</summary>
    /// <example>reader</example>
    public Role Role { get; } = row.Role;

    /// <summary>When it was created, in UTC.</summary>
    /// <example>2026-12-18T09:30:00Z</example>
    public DateTime CreatedAt { get; } = row.CreatedAt;
}

/// <summary>An access key that has just been created.</summary>
internal sealed class NewAccessKey(KeyRow row, string key) : AccessKey(row)
{
    /// <summary>
    /// The secret for `Authorization: Bearer`. Only its hash is stored, so it is shown only this once.
    /// </summary>
    /// <example>femto_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA</example>
    public string Key { get; } = key;
}

/// <summary>Who the service takes the sender of a request for.</summary>
internal sealed class Identity(Caller caller)
{
    /// <summary>The key's id; null if the service has no keys.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    public Guid? KeyId { get; } = caller.KeyId;

    /// <summary>The key's name; null if the service has no keys.</summary>
    /// <example>run monitor</example>
    public string? Name { get; } = caller.Name;

    /// <summary>What it may do. Without keys, everything.</summary>
    /// <example>reader</example>
    public Role Role { get; } = caller.Role;
}
