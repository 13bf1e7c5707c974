namespace PointPatterns;

/// <summary>A fixed number of independent uniform points in a region of its own.</summary>
internal sealed record BinomialProcess : PointProcess
{
    public BinomialProcess(int count, Region region)
        : base(new Traits { Dimension = region.Dimension, Ceiling = IntensityOf(count, region) }) =>
        (Count, Region) = (count, region);

    public int Count { get; }

    public Region Region { get; }

    private protected override IReadOnlyList<Strand> OwnStrands(Demand demand) => [Strand.Owned(Count / Region.Measure, Region, demand)];

    private protected override bool? OwnIsPoisson() => false;

    private protected override Syntax OwnSyntax() => Syntax.Function("binomial", Count, Region.ToSyntax());

    private protected override double OwnCeiling(Bounds box) => Region.Classify(box, 0) == Coverage.Outside ? 0 : Traits.Ceiling;

    private protected override BlockSource OwnRealization(Sight sight) => WholeDraw.Of(this, sight);

    private protected override Plan OwnPlan(Demand demand)
    {
        Zone zone = demand.Zone;
        if (demand.Offset.IsOrigin && zone.Covers(Region))
        {
            return Scatter(demand.Keep, Region, null);
        }

        // In a small part of the region, only the points that fall into that part are drawn.
        if (demand.Offset.IsOrigin && zone.Space.IsSolid && Region.Space.IsSolid
            && zone.Intersect(Region) is { Cover: { } cover } overlap && cover.Measure < Region.Measure)
        {
            return Scatter(demand.Keep * cover.Measure / Region.Measure, cover, overlap.AsRegion is null ? overlap : null);
        }

        double share = Region.Space.IsSolid && Region.Bounds.Intersect(zone.Bounds.Minus(demand.Offset)).Volume is var seen
            && seen < Region.Measure
            ? seen / Region.Measure
            : 1;
        return Scatter(demand.Keep, Region, null).Then(Stage.Place(demand.Offset, zone), share);
    }

    private static double IntensityOf(int count, Region region) =>
        count == 0 ? 0 : region.Space.IsSolid ? count / region.Measure : double.PositiveInfinity;

    private DelegatePlan Scatter(double share, Region region, Zone? clip) => new(Count * share, Count * share, (key, run) =>
    {
        var stream = new RandomStream(key);
        long count = BinomialVariate.Draw(ref stream, Count, share);
        run.RequireRoom(count);
        return new UniformBlocks(region, clip, count, key);
    });
}
