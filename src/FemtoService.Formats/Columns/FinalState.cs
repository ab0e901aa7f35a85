using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Variables;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using static FemtoService.Formats.Options.ColumnRole;

namespace FemtoService.Formats.Columns;

/// <summary>Tells a row's final particles from parents and incoming ones, by a status or a flag.</summary>
internal sealed class FinalState
{
    private const string IgnoreStatus = "If the status means something else, pass columns=status: to ignore it.";

    private readonly ColumnMap _columns;
    private readonly ImportWarnings _warnings;
    private readonly StatusCodes _statuses;
    private readonly ColumnRole[] _marks;
    private readonly long[] _leftOut = new long[ColumnRoles.All.Length];
    private bool _mayBeUnset;

    public FinalState(ColumnMap columns, ImportContext context)
    {
        _columns = columns;
        _warnings = context.Warnings;
        _statuses = new StatusCodes(context.Options.Status ?? columns.Dialect.Status);
        _mayBeUnset = columns.Dialect.MayLeaveStatusUnset;
        _marks = [.. columns.Roles.Where(role => role is Status or Final or Decayed)];
        context.MayHoldParents |= _marks is [] && columns[Step] is null && !columns.Dialect.ListsOnlyFinal;
        context.WarnIfGiven(columns[Status] is null ? context.Options.Status : null, "status", "status column");
    }

    /// <summary>The error to give if the status codes left no track; otherwise null.</summary>
    public string? NothingLeft => _statuses.NothingLeft is { } message ? $"{message} {IgnoreStatus}" : null;

    /// <summary>
    /// Takes an event's statuses before its particles. The first event shows whether the file sets any.
    /// </summary>
    public void Preview(ReadOnlySpan<double> statuses)
    {
        if (_mayBeUnset && !statuses.IsEmpty)
        {
            _mayBeUnset = false;
            if (!statuses.ContainsAnyExcept(0))
            {
                _statuses.AssumeZero();
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    public bool Holds(RowValues row, Place place)
    {
        foreach (var role in _marks)
        {
            var mark = row.Whole(role, place);
            if (!(role == Status ? _statuses.IsFinal(mark) : (mark != 0) == (role == Final)))
            {
                _leftOut[(int)role]++;
                return false;
            }
        }

        return true;
    }

    public void Finish()
    {
        if (NothingLeft is { } message)
        {
            _warnings.Add(message);
        }
        else if (_statuses.Assumed is { } code)
        {
            _warnings.Count(
                _statuses.LeftOut,
                $"[particle has|particles have] a status other than {code} and [was|were] left out. If that is right, "
                + $"pass status={code} to drop this warning. {StatusCodes.Advice} {IgnoreStatus}");
        }

        _warnings.Count(
            _statuses.LikelyParents,
            "[particle was|particles were] kept though [its|their] status is 2, 3, 4 or negative, which usually marks "
            + "a decayed parent, a beam or JETSCAPE's holes. If so, list only the final codes, as in status=1.");
        foreach (var role in _marks.Where(role => role != Status && !_columns.IsChosen(role)))
        {
            _warnings.Count(
                _leftOut[(int)role],
                $"[particle is|particles are] not final by the column {_columns[role]!.Quoted}, and [was|were] left "
                + $"out. If it means something else, pass columns={role.Name()}: to ignore it.");
        }
    }
}
