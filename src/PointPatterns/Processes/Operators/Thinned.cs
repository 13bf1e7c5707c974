namespace PointPatterns;

/// <summary>Independent thinning with one probability. It scales the intensity and leaves the pair correlation as it is.</summary>
internal sealed record Thinned : Transformed
{
    public Thinned(PointProcess source, double keep)
        : base(source, source.Traits with { Ceiling = Interval.Times(source.Traits.Ceiling, keep) }) => Keep = keep;

    public double Keep { get; }

    internal override bool TakesFilters => true;

    internal override Demand AskOfSource(Demand demand) => demand with { Keep = demand.Keep * Keep };

    internal override PointProcess On(PointProcess source) => new Thinned(source, Keep);

    private protected override Covariance? OwnCovariance(Space space) => Source.Covariance(space)?.Thin(Keep);

    private protected override Syntax OwnSyntax() => Source.ToSyntax().Method("thin", Keep);

    private protected override double OwnCeiling(Bounds box) => Interval.Times(Source.CeilingIn(box), Keep);
}
