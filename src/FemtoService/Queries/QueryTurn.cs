using System.Reflection;
using FemtoService.Access;

namespace FemtoService.Queries;

/// <summary>A request's way into the <see cref="QueryQueue"/>.</summary>
internal sealed class QueryTurn(HttpContext http) : IBindableFromHttpContext<QueryTurn>
{
    /// <summary>Waits for the turn, and does the work. The answer's memory counts until it has been sent.</summary>
    public async Task<T> RunAsync<T>(QuerySize size, Func<Task<T>> work)
    {
        var queue = http.RequestServices.GetRequiredService<QueryQueue>();
        var turn = await queue.EnterAsync(Caller.Of(http), size, http.RequestAborted);
        http.Response.RegisterForDispose(turn);
        try
        {
            return await work();
        }
        finally
        {
            turn.EndWork();
        }
    }

    static ValueTask<QueryTurn?> IBindableFromHttpContext<QueryTurn>.BindAsync(
        HttpContext context, ParameterInfo parameter) => new(new QueryTurn(context));
}
