namespace PointPatterns;

/// <summary>Consecutive rows of a table, read block by block.</summary>
internal sealed class StoredBlocks(PointTable table, int first, int rows) : BlockSource(table.Schema, PointBlock.BlocksFor(rows), rows)
{
    public StoredBlocks(PointTable table)
        : this(table, 0, table.Count)
    {
    }

    public override PointTable? Table => Capacity == table.Count ? table : null;

    public override int SizeOf(int block) => PointBlock.SizeOf(block, Capacity);

    public override void Fill(int block, MarkedBlock points, RunContext run)
    {
        int start = first + block * Column.Capacity, count = points.Count = SizeOf(block);
        for (int axis = 0; axis < points.Dimension; axis++)
        {
            table.Numbers[axis].AsSpan(start, count).CopyTo(points.Values(axis));
        }

        for (int i = 0; i < Schema.Marks.Length; i++)
        {
            table.Mark(i).AsSpan(start, count).CopyTo(points.Mark(Schema.Marks[i]).Values);
        }

        for (int i = 0; i < Schema.Labels.Length; i++)
        {
            table.Labels[i].AsSpan(start, count).CopyTo(points.Label(Schema.Labels[i]));
        }
    }
}
