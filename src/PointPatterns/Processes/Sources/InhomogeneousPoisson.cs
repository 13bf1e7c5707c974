namespace PointPatterns;

/// <summary>The Poisson process of a varying intensity: Poisson candidates under a <see cref="Majorant"/>, thinned to the field.</summary>
internal sealed record InhomogeneousPoisson(Field Intensity) : PointProcess(new Traits
{
    Ceiling = Math.Max(0, Supremum.Of(Intensity, Bounds.Everything(Intensity.Tape.MinDimension))),
    IsPoisson = true,
    HasField = true,
    HasOpaqueField = Intensity.Tape.IsOpaque,
})
{
    internal override bool TakesFilters => true;

    internal override Action<Backtrace> TraceBack(Demand demand) => trace =>
    {
        trace.Scale(demand.Keep);
        trace.Multiply(demand.Place(Intensity, FieldRole.Intensity), demand.Zone);
    };

    private protected override IReadOnlyList<Strand> OwnStrands(Demand demand) =>
        [Strand.Spread(1, demand, demand.Place(Intensity, FieldRole.Intensity))];

    private protected override Syntax OwnSyntax() => Syntax.Function("poisson", Intensity.ToSyntax());

    private protected override void OwnCheck(Demand demand) => FieldCheck.Run(demand.Place(Intensity, FieldRole.Intensity), demand.Zone);

    private protected override double OwnCeiling(Bounds box) => Math.Max(0, Supremum.Of(Intensity, box));

    private protected override BlockSource OwnRealization(Sight sight) => EndlessPoisson.Of(
        sight.Demand.Keep, [sight.Demand.Place(Intensity, FieldRole.Intensity), .. sight.Demand.Filters], Traits.Ceiling, this, sight);

    private protected override Plan OwnPlan(Demand demand) => demand.RequireCover(this) is null
        ? DelegatePlan.Nothing(Schema.Empty)
        : PoissonPlan.Varying(demand.Keep, [demand.Place(Intensity, FieldRole.Intensity), .. demand.Filters], demand);
}
