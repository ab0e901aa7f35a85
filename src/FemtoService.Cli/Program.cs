using System.CommandLine;
using System.Text;
using FemtoService.Cli;
using FemtoService.Cli.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = new RootCommand("Internal cumulants at fixed multiplicity, on a FemtoService server.")
{
    Invocation.Server,
    Invocation.Key,
    Invocation.Json,
    RunCommand.Create(),
    UploadCommand.Create(),
    DatasetCommands.Reimport(),
    DatasetCommands.Look(),
    ListCommand.Create(),
    JobCommands.Status(),
    JobCommands.Cancel(),
    JobCommands.Delete(),
    ExportCommand.Create(),
    FitCommands.Fit(),
    FitCommands.Radii(),
    KeysCommand.Create(),
};

// A name that starts with @ is text, not a file of further arguments.
var style = new ParserConfiguration { ResponseFileTokenReplacer = null };
var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, style);
return parsed.Errors is [var error, ..]
    ? new Terminal(isJson: args.Contains("--json"), new FlagWording(root)).Fail(new Failure(
        ExitCode.BadRequest, $"{Terminal.OneLine(error.Message).TrimEnd('.')}; see --help."))
    : await parsed.InvokeAsync();
