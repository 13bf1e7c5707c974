namespace PointPatterns;

/// <summary>A number of independent uniform points in a region, clipped to a zone if one is given.</summary>
internal sealed class UniformBlocks(Region region, Zone? zone, long count, Seed key)
    : BlockSource(Schema.Empty, PointBlock.BlocksFor(count), count)
{
    public override int SizeOf(int block) => zone is null ? PointBlock.SizeOf(block, Capacity) : UnknownSize;

    public override void Fill(int block, MarkedBlock points, RunContext run)
    {
        var lanes = new LaneStream(key, block);
        points.Count = PointBlock.SizeOf(block, Capacity);
        region.Fill(points, ref lanes);
        zone?.Clip(points, region);
    }
}
