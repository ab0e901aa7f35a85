using FemtoService.Hosting;
using FemtoService.Settings;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>
/// Shows that this process lives, and strikes off those that have fallen silent. Silence is counted in this process's
/// own successful looks, so that neither a wrong clock nor an outage of the database makes the living seem dead.
/// </summary>
internal sealed partial class ProcessWatch : Chore
{
    private readonly IServiceProvider _services;
    private readonly FemtoSettings _settings;
    private readonly ThisProcess _process;
    private readonly ILogger _logger;
    private Dictionary<(Guid Process, long Beats), int> _timesSeen = [];

    public ProcessWatch(
        IServiceProvider services, FemtoSettings settings, ThisProcess process, ILogger<ProcessWatch> logger)
        : base(services, logger)
    {
        _services = services;
        _settings = settings;
        _process = process;
        _logger = logger;
    }

    public void Beat(IServiceProvider scope)
    {
        var db = scope.GetRequiredService<FemtoDb>();
        if (Own(db).ExecuteUpdate(set => set.SetProperty(row => row.Beats, row => row.Beats + 1)) == 0)
        {
            db.Processes.Add(new ProcessRow { Id = _process.Id, Name = _process.Name, Workers = _settings.Workers });
            db.SaveChanges();
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        try
        {
            _services.InScope((FemtoDb db) => Own(db).ExecuteDelete());
        }
        catch (Exception exception) when (Outage.IsDatabaseAway(exception))
        {
            // The others will notice the silence.
        }
    }

    protected override void Run(IServiceProvider scope)
    {
        // With SQLite there is no one to tell.
        if (_settings.PostgreSql is not null)
        {
            Beat(scope);
            StrikeOffSilent(scope.GetRequiredService<FemtoDb>());
        }
    }

    protected override void OnFailure() => _timesSeen.Clear();

    private IQueryable<ProcessRow> Own(FemtoDb db) => db.Processes.Where(row => row.Id == _process.Id);

    private void StrikeOffSilent(FemtoDb db)
    {
        var all = db.Processes.ToList();
        _timesSeen = all.Select(row => (row.Id, row.Beats))
            .ToDictionary(state => state, state => _timesSeen.GetValueOrDefault(state) + 1);
        foreach (var silent in all.Where(row => _timesSeen[(row.Id, row.Beats)] > _settings.Recovery.LeaseSeconds))
        {
            if (db.Processes.Where(row => row.Id == silent.Id && row.Beats == silent.Beats).ExecuteDelete() == 1)
            {
                LogSilent(silent.Name);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The process {Process} has fallen silent, and is taken for dead")]
    private partial void LogSilent(string process);
}
