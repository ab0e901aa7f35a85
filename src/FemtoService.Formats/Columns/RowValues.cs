using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Columns;

/// <summary>The current row's values by role, in the file's units. NaN is "no value".</summary>
internal sealed class RowValues(ColumnMap columns)
{
    private readonly double[] _values = Array.ConvertAll(ColumnRoles.All, _ => double.NaN);

    public Span<double> All => _values;

    /// <summary>Whether it has neither a momentum nor a species, as padding and empty events do.</summary>
    public bool IsEmpty
    {
        [MethodImpl(Compile.Inline)]
        get
        {
            foreach (var value in _values.AsSpan((int)ColumnRole.Px..(int)ColumnRole.Status))
            {
                if (!double.IsNaN(value))
                {
                    return false;
                }
            }

            return true;
        }
    }

    public double this[ColumnRole role] => _values[(int)role];

    [MethodImpl(Compile.Inline)]
    public bool Has(ColumnRole role) => columns[role] is not null;

    [MethodImpl(Compile.Inline)]
    public int Whole(ColumnRole role, Place place) => Numbers.IsInt32(this[role])
        ? double.ConvertToIntegerNative<int>(this[role])
        : throw place.Fault(WhyNot("32-bit whole number", role));

    /// <summary>Says that a value is not of the kind that its role needs.</summary>
    public string WhyNot(string kind, ColumnRole role) => EventFileException.Printable(columns[role]?.Name.Text)
        + (double.IsNaN(this[role]) ? " is missing or NaN."
            : double.IsFinite(this[role]) ? $" is '{this[role]}', which is not a {kind}."
            : $" is not a {kind}.")
        + role.HowToIgnore();
}
