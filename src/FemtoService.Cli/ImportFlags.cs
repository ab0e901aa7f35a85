using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>The service's import options as flags. The list itself is generated from the OpenAPI document.</summary>
internal static partial class ImportFlags
{
    public static IReadOnlyList<ImportFlag> All { get; } = Declare();

    public static Command AddedTo(Command command)
    {
        foreach (var flag in All)
        {
            command.Add(flag.Option);
        }

        return command;
    }

    public static bool AreGiven(Invocation call) => All.Any(flag => call.Parsed.GetResult(flag.Option) is not null);

    public static ImportOptions Read(Invocation call)
    {
        var options = new ImportOptions();
        foreach (var flag in All)
        {
            flag.Copy(call, options);
        }

        return options;
    }
}

/// <summary>One import option.</summary>
/// <param name="Name">Its name in the API.</param>
/// <param name="Option">Its flag.</param>
/// <param name="Copy">Sets the option to the flag's value.</param>
internal sealed record ImportFlag(string Name, Option Option, Action<Invocation, ImportOptions> Copy)
{
    public static ImportFlag Text(string name, string description, Action<ImportOptions, string?> set) =>
        Of(name, new Option<string>(FlagOf(name)) { Description = description }, set);

    public static ImportFlag Choice<T>(string name, string description, Action<ImportOptions, T?> set)
        where T : struct, Enum => Of(name, Choices.Of<T>(FlagOf(name), description), set);

    // --format is taken by the format of the results.
    private static string FlagOf(string name) => name == "format" ? "--input-format" : FlagWording.FlagOf(name);

    private static ImportFlag Of<T>(string name, Option<T> option, Action<ImportOptions, T?> set) =>
        new(name, option, (call, options) => set(options, call.Get(option)));
}
