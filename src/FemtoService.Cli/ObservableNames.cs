using System.CommandLine;
using System.CommandLine.Parsing;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>Observables as the command line names them.</summary>
internal static class ObservableNames
{
    // A natural name for π⁻π⁻, which a parser takes for the end of the flags.
    private const string TwoMinuses = "--";

    // No real argument can hold this character.
    private const string StandIn = "\0";
    private const string Label = "observable";

    public static Argument<string> Argument(string description, ArgumentArity arity) =>
        new(Label) { Description = description, Arity = arity, CustomParser = Read };

    public static Option<string> Option(string name, string description) =>
        new(name) { Description = description, HelpName = Label, CustomParser = Read };

    /// <summary>Takes -- for a name if it stands where an observable does, and otherwise as usual.</summary>
    public static ParseResult Parse(string[] words, Func<string[], ParseResult> parse)
    {
        if (!words.Contains(TwoMinuses))
        {
            return parse(words);
        }

        var named = parse([.. words.Select(word => word == TwoMinuses ? StandIn : word)]);
        var taken = named.CommandResult.Children
            .Where(each => each is ArgumentResult { Argument.Name: Label } or OptionResult { Option.HelpName: Label })
            .Count(result => result.Tokens is [{ Value: StandIn }]);
        if (taken != words.Count(word => word == TwoMinuses))
        {
            return parse(words);
        }

        // If neither reading works, this one has the error that helps.
        return named.Errors is not [] && parse(words) is { Errors: [] } usual ? usual : named;
    }

    public static string Restore(string text) => text.Replace(StandIn, TwoMinuses);

    /// <summary>The service calls an unknown name a bad request, unless it is part of the route.</summary>
    public static async Task<ObservableInfo> FindAsync(Invocation call, Guid analysis, string name)
    {
        var observables = (await call.Client.GetObservablesAsync(analysis, call.Token)).Items;
        var names = string.Join(", ", observables.Select(each => each.Name));
        return observables.FirstOrDefault(each => each.Name == name) ?? throw (Typos.IsFlag(name)
            ? Typos.UnknownFlag(call.Parsed, name)
            : new Failure(ExitCode.NotFound, $"Analysis {analysis} has no observable '{name}'. It has: {names}."));
    }

    private static string Read(ArgumentResult result) => Restore(result.Tokens[0].Value);
}
