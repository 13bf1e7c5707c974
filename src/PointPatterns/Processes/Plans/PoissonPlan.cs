namespace PointPatterns;

/// <summary>A Poisson number of independent points, which some blocks then place.</summary>
internal sealed class PoissonPlan(double mean, Func<long, Seed, BlockSource> place) : Plan(mean, mean)
{
    private readonly PoissonLaw _count = new(mean);

    /// <summary>A homogeneous Poisson process in a bounded zone.</summary>
    public static Plan Homogeneous(double intensity, Zone zone)
    {
        if (zone.Cover is not { } cover)
        {
            return DelegatePlan.Nothing(Schema.Empty);
        }

        Zone? clip = zone.AsRegion is null ? zone : null;
        return new PoissonPlan(Traits.Times(intensity, cover.Measure), (count, key) => new UniformBlocks(cover, clip, count, key));
    }

    protected override BlockSource OwnOpen(Seed key, RunContext run)
    {
        var stream = new RandomStream(key);
        long count = _count.Draw(ref stream);
        run.RequireRoom(count);
        return place(count, key);
    }
}
