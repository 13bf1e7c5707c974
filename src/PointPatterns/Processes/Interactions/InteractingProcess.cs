namespace PointPatterns;

/// <summary>A process of interacting points. All of its region is drawn, whatever the window, and it is empty outside.</summary>
internal abstract record InteractingProcess(Region Region) : PointProcess(new Traits { Dimension = Region.Dimension })
{
    private protected sealed override double OwnCeiling(Bounds box) => Region.Classify(box, 0) == Coverage.Outside ? 0 : Traits.Ceiling;

    private protected sealed override BlockSource OwnRealization(Sight sight) => WholeDraw.Of(this, sight);

    private protected Plan PlanOf(Demand demand, double mean, double peak, Func<Seed, RunContext, PointTable> draw)
    {
        Plan plan = new DelegatePlan(mean, peak, (key, run) => new StoredBlocks(draw(key, run))).Thin(demand.Keep);
        return demand.Offset.IsOrigin && demand.Zone.Covers(Region) ? plan : plan.Then(Stage.Place(demand.Offset, demand.Zone));
    }
}
