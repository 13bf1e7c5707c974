using System.Buffers;

namespace PointPatterns;

/// <summary>A block of points with whatever marks and labels they have been given so far.</summary>
internal sealed class MarkedBlock : PointBlock
{
    private Dictionary<string, Column>? _marks;
    private Dictionary<string, string[]>? _labels;

    public MarkedBlock(int dimension)
        : base(dimension, 0)
    {
    }

    /// <summary>A block whose axes are made in their rows of a table. The vector after those rows is overwritten too.</summary>
    public MarkedBlock(PointTable table, int start, int count)
        : base(Borrow(table, start, count))
    {
    }

    /// <summary>The column to write a mark to.</summary>
    public Column Mark(string name) =>
        (_marks ??= []).TryGetValue(name, out Column? column) ? column : _marks[name] = Column.Rent();

    /// <summary>The values to write a label to.</summary>
    public Span<string> Label(string name) =>
        ((_labels ??= []).TryGetValue(name, out string[]? values) ? values : _labels[name] = ArrayPool<string>.Shared.Rent(Column.Capacity))
        .AsSpan(0, Count);

    /// <summary>Copies a column of the schema's table: an axis, or a mark, which is NaN where it was never given.</summary>
    public void CopyNumbers(Schema schema, int column, double[] destination, int start)
    {
        Column? source = column < Dimension ? this[column] : _marks?.GetValueOrDefault(schema.Marks[column - Dimension]);
        if (source is null)
        {
            destination.AsSpan(start, Count).Fill(double.NaN);
        }
        else if (!source.IsBorrowed)
        {
            LargeArrays.Copy(source.Values[..Count], destination, start);
        }
    }

    /// <summary>Copies a label, which is empty where it was never given.</summary>
    public void CopyLabels(string name, Span<string> destination)
    {
        if (_labels?.GetValueOrDefault(name) is { } source)
        {
            source.AsSpan(0, Count).CopyTo(destination);
        }
        else
        {
            destination[..Count].Fill(string.Empty);
        }
    }

    public void CopyTo(PointTable table, int start)
    {
        for (int i = 0; i < table.Numbers.Length; i++)
        {
            CopyNumbers(table.Schema, i, table.Numbers[i], start);
        }

        for (int i = 0; i < table.Labels.Length; i++)
        {
            CopyLabels(table.Schema.Labels[i], table.Labels[i].AsSpan(start));
        }
    }

    public PointTable ToTable(Schema schema)
    {
        PointTable table = PointTable.Allocate(Dimension, schema, Count);
        CopyTo(table, 0);
        return table;
    }

    public override void Dispose()
    {
        if (_marks is not null)
        {
            foreach (Column column in _marks.Values)
            {
                column.Dispose();
            }
        }

        if (_labels is not null)
        {
            foreach (string[] values in _labels.Values)
            {
                ArrayPool<string>.Shared.Return(values);
            }
        }

        base.Dispose();
    }

    protected override void Compact(in Mask mask)
    {
        base.Compact(mask);
        if (_marks is not null)
        {
            foreach (Column column in _marks.Values)
            {
                mask.Compact(column, Count);
            }
        }

        if (_labels is not null)
        {
            foreach (string[] values in _labels.Values)
            {
                mask.Compact(values.AsSpan(0, Count));
            }
        }
    }

    private static Column[] Borrow(PointTable table, int start, int count)
    {
        var axes = new Column[table.Dimension];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            axes[axis] = Column.Borrow(table.Numbers[axis], start, count);
        }

        return axes;
    }
}
