using System.CommandLine;
using System.Text;
using FemtoService.Cli;
using FemtoService.Cli.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var root = new RootCommand("Internal cumulants at fixed multiplicity. To begin: femto run FILE --local")
{
    Connection.Local,
    Connection.Data,
    Connection.Server,
    Connection.Key,
    Invocation.Json,
    RunCommand.Create(),
    InitCommand.Create(),
    ServeCommand.Create(),
    UploadCommand.Create(),
    SimulateCommand.Create(),
    DatasetCommands.Reimport(),
    DatasetCommands.Look(),
    ListCommand.Create(),
    JobCommands.Status(),
    JobCommands.Cancel(),
    JobCommands.Delete(),
    ExportCommand.Create(),
    PlotCommand.Create(),
    DiffCommand.Create(),
    FitCommands.Fit(),
    FitCommands.Radii(),
    KeysCommand.Create(),
};

// A name that starts with @ is text, not a file of further arguments.
var style = new ParserConfiguration { ResponseFileTokenReplacer = null };
var parsed = ObservableNames.Parse(args.Length == 0 ? ["--help"] : args, words => root.Parse(words, style));
return Typos.FaultOf(parsed) is { } fault
    ? new Terminal(isJson: args.Contains("--json"), new FlagWording(root)).Fail(fault)
    : await parsed.InvokeAsync();
