using System.CommandLine;
using System.CommandLine.Parsing;

namespace FemtoService.Cli;

[Flags]
internal enum IdKind
{
    Analysis = 1,
    Dataset = 2,
    Key = 4,
}

/// <summary>An id as typed: whole, or its start or end. Ids start with the time, so ends differ sooner.</summary>
internal sealed record TypedId(string Text, IdKind Kind)
{
    private const int Shortest = 4;
    private const int PageSize = 1000;
    private const int MostShown = 3;

    public static Argument<TypedId> Argument(IdKind kind, string description, string name = "id") => new(name)
    {
        Description = $"{description}, or enough of its start or end to tell it from the others",
        CustomParser = result => Parse(result, result.Tokens[0], kind),
    };

    public static Option<TypedId> Option(string name, IdKind kind, string description) => new(name)
    {
        Description = description,
        HelpName = "id",
        CustomParser = result => Parse(result, result.Tokens[0], kind),
    };

    public static TypedId Parse(ArgumentResult result, Token token, IdKind kind)
    {
        var text = token.Value;
        var isPart = text is [not '-', ..] and { Length: >= Shortest }
            && text.All(c => char.IsAsciiHexDigit(c) || c == '-');
        if (!isPart && !Guid.TryParse(text, out _))
        {
            result.AddError(
                $"'{text}' is not an id, which is a UUID as 'femto list' shows it, or {Shortest} or more of its first "
                + "or last characters");
        }

        return new(text, kind);
    }

    public async Task<Guid> ResolveAsync(Invocation call)
    {
        if (Guid.TryParse(Text, out var whole))
        {
            return whole;
        }

        var matches = (await ListAsync(call)).Where(each => Matches(each.Id)).DistinctBy(each => each.Id).ToList();
        var kinds = $"{Kind}".ToLowerInvariant().Replace(", ", " or ");
        var shown = string.Join(", ", matches.Take(MostShown).Select(each => $"{each.Id} ({each.Name})"));
        return matches switch
        {
            [var only] => only.Id,
            [] => throw new Failure(ExitCode.NotFound, $"There is no {kinds} whose id starts or ends with {Text}."),
            _ => throw new Failure(
                ExitCode.BadRequest,
                $"{Text} fits {matches.Count} ids: {shown}{(matches.Count > MostShown ? ", …" : "")}. Give more of "
                + "it, or its last characters."),
        };
    }

    private bool Matches(Guid id) => $"{id}".StartsWith(Text, StringComparison.OrdinalIgnoreCase)
        || $"{id}".EndsWith(Text, StringComparison.OrdinalIgnoreCase);

    private async Task<List<(Guid Id, string Name)>> ListAsync(Invocation call)
    {
        var (client, token) = (call.Client, call.Token);
        List<(Guid, string)> all = [];
        for (int? next = 0; Kind.HasFlag(IdKind.Analysis) && next is not null;)
        {
            var page = await client.ListAnalysesAsync(limit: PageSize, offset: next, cancellationToken: token);
            all.AddRange(page.Items.Select(each => (each.Id, $"analysis {each.Name}")));
            all.AddRange(page.Items.SelectMany(each => each.VariationIds, (of, id) => (id, $"variation of {of.Name}")));
            next = page.NextOffset;
        }

        for (int? next = 0; Kind.HasFlag(IdKind.Dataset) && next is not null;)
        {
            var page = await client.ListDatasetsAsync(limit: PageSize, offset: next, cancellationToken: token);
            all.AddRange(page.Items.Select(each => (each.Id, $"dataset {each.Name}")));
            next = page.NextOffset;
        }

        return Kind == IdKind.Key ? [.. (await client.ListKeysAsync(token)).Items.Select(k => (k.Id, k.Name))] : all;
    }
}
