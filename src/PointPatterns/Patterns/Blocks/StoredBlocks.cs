namespace PointPatterns;

/// <summary>A table, read block by block.</summary>
internal sealed class StoredBlocks(PointTable table) : BlockSource(table.Schema, PointBlock.BlocksFor(table.Count), table.Count)
{
    public override PointTable? Table => table;

    public override int SizeOf(int block) => PointBlock.SizeOf(block, table.Count);

    public override void Fill(int block, MarkedBlock points, RunContext run)
    {
        int start = block * Column.Capacity, count = points.Count = SizeOf(block);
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
