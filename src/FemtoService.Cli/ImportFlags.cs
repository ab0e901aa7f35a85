using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

internal static class ImportFlags
{
    private static readonly Option<EventFormat?> Format =
        Choices.Of<EventFormat>("--input-format", "The files' format. By default it is detected");

    private static readonly Option<MomentumUnit?> Momenta =
        Choices.Of<MomentumUnit>("--momentum-unit", "Unless the files declare one. By default GeV");

    private static readonly Option<AngleUnit?> Angles =
        Choices.Of<AngleUnit>("--angle-unit", "Of a phi column. By default radians");

    private static readonly Option<EventRows?> Rows =
        Choices.Of<EventRows>("--event-rows", "What an event number that returns means in a table");

    private static readonly Option<string> Columns =
        new("--columns") { Description = "The columns or branches, as px:Muon_Px,py:Muon_Py,…" };

    private static readonly Option<string> Tree = new("--tree") { Description = "The tree of a ROOT file" };

    private static readonly Option<string> Collection =
        new("--collection") { Description = "The particle collection, if there are several" };

    private static readonly Option<string> Members =
        new("--members") { Description = "The members of an archive to read, as a pattern with * and ?" };

    private static readonly Option<string> Status =
        new("--status") { Description = "The status codes of final particles: 0, 1,83,91, positive or any" };

    private static readonly Option<BadTracks?> Bad =
        Choices.Of<BadTracks>("--bad-tracks", "For a momentum that is missing or not finite. By default refuse");

    private static readonly Option[] All =
        [Collection, Tree, Columns, Format, Momenta, Angles, Rows, Members, Status, Bad];

    public static Command AddedTo(Command command)
    {
        Array.ForEach(All, command.Add);
        return command;
    }

    public static bool AreGiven(Invocation call) => All.Any(option => call.Parsed.GetResult(option) is not null);

    public static ImportOptions Read(Invocation call) => new()
    {
        Format = call.Get(Format),
        MomentumUnit = call.Get(Momenta),
        AngleUnit = call.Get(Angles),
        EventRows = call.Get(Rows),
        Columns = call.Get(Columns),
        Tree = call.Get(Tree),
        Collection = call.Get(Collection),
        Members = call.Get(Members),
        Status = call.Get(Status),
        BadTracks = call.Get(Bad),
    };
}
