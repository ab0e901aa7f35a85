using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using FemtoService.Engine.Specs;
using Microsoft.AspNetCore.Http.Metadata;

namespace FemtoService.Access;

/// <summary>Marks a route as heeding an Idempotency-Key.</summary>
internal sealed record IdempotencyMetadata;

/// <summary>A request that creates something.</summary>
/// <param name="Caller">Who sends it.</param>
/// <param name="IdempotencyKey">The header that makes it safe to send again, if it has one.</param>
/// <param name="Request">The request's content, which a repeat under the same Idempotency-Key must match.</param>
internal sealed record Submission(Caller Caller, string? IdempotencyKey, string Request)
    : IBindableFromHttpContext<Submission>, IEndpointParameterMetadataProvider
{
    public const string Header = "Idempotency-Key";

    private const int MaxKeyLength = 255;

    /// <summary>A submission that the service itself makes, as for the demo.</summary>
    public static Submission Local { get; } = new(Caller.Local, IdempotencyKey: null, Request: "");

    public Submission With(string content) => this with
    {
        Request = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Request}\n{content}"))),
    };

    static ValueTask<Submission?> IBindableFromHttpContext<Submission>.BindAsync(
        HttpContext context, ParameterInfo parameter)
    {
        var key = context.Request.Headers[Header] switch
        {
            [] => null,
            [{ Length: >= 1 and <= MaxKeyLength } only] when only.All(c => c is >= ' ' and <= '~') => only,
            _ => throw new FaultsException(
                Header, $"Must be given once, as 1 to {MaxKeyLength} printable ASCII characters such as a UUID."),
        };
        var query = QueryString.Create(context.Request.Query.OrderBy(entry => entry.Key, StringComparer.Ordinal));
        return new(new Submission(Caller.Of(context), key, "").With($"{context.Request.Path}{query}"));
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new IdempotencyMetadata());
}
