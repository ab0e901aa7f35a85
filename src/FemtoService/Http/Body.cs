using System.Reflection;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using Microsoft.AspNetCore.Http.Metadata;

namespace FemtoService.Http;

/// <summary>Tells the OpenAPI document what a route's body is: JSON of a type, or a file if that is a stream.</summary>
internal sealed record BodyMetadata(Type Type);

/// <summary>An endpoint's JSON body, checked in full. It is read whatever its content type claims.</summary>
internal sealed record Body<T>(T Value, string Json)
    : IBindableFromHttpContext<Body<T>>, IEndpointParameterMetadataProvider
    where T : ICheckable
{
    static async ValueTask<Body<T>?> IBindableFromHttpContext<Body<T>>.BindAsync(
        HttpContext context, ParameterInfo parameter)
    {
        using var document = await JsonBody.ParseAsync(context);
        return new Body<T>(StrictReader.Read<T>(document.RootElement), ApiJson.Write(document.RootElement));
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new BodyMetadata(typeof(T)));
}
