using System.Reflection;
using FemtoService.Storage.Database.Rows;
using Microsoft.AspNetCore.Http.Features;

namespace FemtoService.Access;

/// <summary>Who sends a request: an access key, or the local user where there are no keys.</summary>
internal sealed record Caller(Guid? KeyId, string? Name, Role Role) : IBindableFromHttpContext<Caller>
{
    public static Caller Local { get; } = new(KeyId: null, Name: null, Role.Admin);

    public bool HasKey => KeyId is not null;

    public static Caller Of(HttpContext http) => http.Features.GetRequiredFeature<Caller>();

    public bool MayChange(JobRow job) => Role == Role.Admin || job.OwnerId == KeyId;

    static ValueTask<Caller?> IBindableFromHttpContext<Caller>.BindAsync(
        HttpContext context, ParameterInfo parameter) => new(Of(context));
}
