namespace PointPatterns;

/// <summary>Only the points in a region.</summary>
internal sealed record Restricted : Transformed
{
    public Restricted(PointProcess source, Region region)
        : base(source, source.Traits.Needing(region.Dimension, nameof(region)) with { IsStationary = false }) => Region = region;

    public Region Region { get; }

    internal override bool TakesFilters => true;

    internal override Demand AskOfSource(Demand demand) => Region.Space.LocalDimension >= demand.Space.LocalDimension
        ? demand with { Zone = demand.Zone.Intersect(RegionAt(demand)) }
        : throw new SamplingException(
            $"Within was given a region of dimension {Region.Space.LocalDimension}, lower than the window's {demand.Space.LocalDimension}, "
            + "which no point would hit. Sample in that region itself, or use Binomial or Map to put points on it.");

    internal override PointProcess On(PointProcess source) => new Restricted(source, Region);

    internal override Action<Backtrace> TraceBack(Demand demand)
    {
        var zone = new Zone(RegionAt(demand));
        return trace => trace.Restrict(zone);
    }

    private protected override Syntax OwnSyntax() => Source.ToSyntax().Method("within", Region.ToSyntax());

    private protected override double OwnCeiling(Bounds box) =>
        Region.Classify(box, 0) == Coverage.Outside ? 0 : Source.CeilingIn(box.Intersect(Region.Bounds));

    private Region RegionAt(Demand demand) => demand.Offset.IsOrigin ? Region : Region.Translate(demand.Offset);
}
