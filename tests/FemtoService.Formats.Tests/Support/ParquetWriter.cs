using Apache.Arrow;
using Apache.Arrow.Types;
using ParquetSharp;
using ParquetSharp.Arrow;

namespace FemtoService.Formats.Tests.Support;

/// <summary>Writes Parquet through Arrow's C++ library, as pyarrow, pandas and awkward do.</summary>
internal static class ParquetWriter
{
    public static IArrowArray Doubles(IEnumerable<double> values) =>
        values.Aggregate(new DoubleArray.Builder(), (all, value) => double.IsNaN(value) ? all.AppendNull() : all.Append(value)).Build();

    public static IArrowArray Lists(double[][] events) => Lists(events, Doubles(events.SelectMany(values => values)));

    /// <summary>The items, cut into lists as long as those of the events.</summary>
    public static IArrowArray Lists(double[][] events, IArrowArray items)
    {
        var offsets = Enumerable.Range(0, events.Length + 1).Select(e => events.Take(e).Sum(values => values.Length));
        var type = new ListType(new Field("item", items.Data.DataType, items.NullCount > 0));
        return new ListArray(type, events.Length, new ArrowBuffer.Builder<int>().AppendRange(offsets).Build(), items, ArrowBuffer.Empty);
    }

    public static IArrowArray Structs(IEnumerable<(string Name, IArrowArray Values)> members) => new StructArray(
        new StructType([.. members.Select(m => new Field(m.Name, m.Values.Data.DataType, nullable: true))]),
        members.First().Values.Length,
        members.Select(m => m.Values),
        ArrowBuffer.Empty);

    public static byte[] Write(
        (string Name, IArrowArray Values)[] columns, int rowsInGroup = 2, Action<WriterPropertiesBuilder>? configure = null, bool itemsAreElements = true)
    {
        var schema = new Apache.Arrow.Schema(columns.Select(c => new Field(c.Name, c.Values.Data.DataType, c.Values.NullCount > 0)), null);
        using var builder = new WriterPropertiesBuilder();
        configure?.Invoke(builder);
        using var arrow = new ArrowWriterPropertiesBuilder();
        using var arrowProperties = (itemsAreElements ? arrow.EnableCompliantNestedTypes() : arrow.DisableCompliantNestedTypes()).Build();
        using var properties = builder.Build();
        using var bytes = new MemoryStream();
        using (var writer = new FileWriter(bytes, schema, properties, arrowProperties, leaveOpen: true))
        {
            // The writer takes over the memory that it is given.
            writer.WriteRecordBatch(new RecordBatch(schema, columns.Select(c => c.Values), columns[0].Values.Length).Clone(), rowsInGroup);
            writer.Close();
        }

        return bytes.ToArray();
    }
}
