using FemtoService.Http;
using FemtoService.Reports.Results;
using FemtoService.Storage.Database.Rows;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Access;

internal static class KeyEndpoints
{
    public static void MapKeys(this RouteGroupBuilder api)
    {
        var keys = api.MapGroup("/keys").WithTags("Keys").WithMetadata(new AccessRule(Role.Admin));
        keys.MapPost("", Create).WithName("CreateKey").ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Create an access key, which is shown only once");
        keys.MapGet("", ListAsync).WithName("ListKeys")
            .WithSummary("List the keys that are not revoked, oldest first");
        keys.MapDelete("/{id:guid}", Revoke).WithName("RevokeKey")
            .ProducesProblems(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict)
            .WithSummary("Revoke a key. What it has submitted stays");
        api.MapGet("/me", (Caller caller) => new Identity(caller)).WithTags("Keys").WithName("GetIdentity")
            .WithSummary("Read the name and role of the key that asks");
    }

    private static Created<NewAccessKey> Create(
        Body<KeyRequest> body, Submission submission, KeyStore keys, HttpResponse response)
    {
        var (row, key) = keys.Create(submission.With(body.Json), body.Value.Name, body.Value.Role);
        response.Headers.CacheControl = "no-store";
        return TypedResults.Created((string?)null, new NewAccessKey(row, key));
    }

    private static async Task<ItemList<AccessKey>> ListAsync(KeyStore keys, CancellationToken token) => new()
    {
        Items = await keys.Valid.OrderBy(row => row.CreatedAt).Select(row => new AccessKey(row)).ToListAsync(token),
    };

    private static NoContent Revoke(Guid id, KeyStore keys)
    {
        keys.Revoke(id);
        return TypedResults.NoContent();
    }
}
