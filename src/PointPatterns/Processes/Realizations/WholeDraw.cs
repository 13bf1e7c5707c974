namespace PointPatterns;

/// <summary>
/// All points of a process that owns its region, in the order of their first coordinate so that a look reads only its slab.
/// </summary>
internal sealed class WholeDraw
{
    private readonly PointTable _points;

    private WholeDraw(PointTable points)
    {
        int[] rows = [.. Enumerable.Range(0, points.Count)];
        Array.Sort([.. points.Numbers[0]], rows);
        _points = points.Gather(rows);
    }

    public static BlockSource Of(PointProcess process, Sight sight)
    {
        Demand demand = sight.Demand;
        WholeDraw whole = sight.Memory.Recall(sight, () =>
        {
            var all = new Demand(Zone.Everywhere(demand.Dimension), demand.Offset, demand.Keep, 0, null);
            return new WholeDraw(process.Prepare(all).Draw(demand.Dimension, sight.Key.Derive(Purpose.Part, 0), sight.Run));
        });
        return whole.In(sight);
    }

    private BlockSource In(Sight sight)
    {
        // Windows hold what rounding puts just outside their bounds.
        Bounds box = sight.Zone.Bounds;
        double margin = box.IsEmpty ? 0 : 1e-9 * (box.Diameter + Math.Abs(box.Min[0]));
        int first = Sorted.CountBelow<double>(_points.Numbers[0], box.Min[0] - margin);
        int count = box.IsEmpty ? 0 : Sorted.CountUpTo<double>(_points.Numbers[0], box.Max[0] + margin) - first;
        return Stage.Filter((points, key, block, _) =>
        {
            Identity.Give(points, key, first + (long)block * Column.Capacity);
            sight.Zone.Clip(points);
        }).Over(new StoredBlocks(_points, first, count), sight.KeyFor(0));
    }
}
