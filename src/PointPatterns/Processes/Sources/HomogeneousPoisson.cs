namespace PointPatterns;

/// <summary>The Poisson process of constant intensity: a Poisson number of independent uniform points.</summary>
internal sealed record HomogeneousPoisson(double Intensity)
    : PointProcess(new Traits { Ceiling = Intensity, IsStationary = true, IsPoisson = true })
{
    internal override bool TakesFilters => true;

    internal override Action<Backtrace> TraceBack(Demand demand) => trace => trace.Scale(Intensity * demand.Keep);

    private protected override Syntax OwnSyntax() => Syntax.Function("poisson", Intensity);

    private protected override BlockSource OwnRealization(Sight sight) =>
        EndlessPoisson.Of(Intensity * sight.Demand.Keep, [.. sight.Demand.Filters], 1, this, sight);

    private protected override Plan OwnPlan(Demand demand) => Intensity * demand.Keep == 0 || demand.RequireCover(this) is null
        ? DelegatePlan.Nothing(Schema.Empty)
        : demand.Filters.IsEmpty ? PoissonPlan.Homogeneous(Intensity * demand.Keep, demand.Zone)
        : PoissonPlan.Varying(Intensity * demand.Keep, [.. demand.Filters], demand);
}
