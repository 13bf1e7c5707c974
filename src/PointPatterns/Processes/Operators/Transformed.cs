namespace PointPatterns;

/// <summary>A process made from one other process.</summary>
internal abstract record Transformed : PointProcess
{
    private protected Transformed(PointProcess source, Traits traits)
        : base(traits with { Size = source.Traits.Size + 1 }) => Source = source;

    public PointProcess Source { get; }

    /// <summary>The stage that gives points this node's mark or label, if it has one.</summary>
    internal virtual Stage? Decoration => null;

    /// <summary>Whether each point gives at most one, independently of the others.</summary>
    internal virtual bool IsPointwise => true;

    public virtual bool Equals(Transformed? other) =>
        ReferenceEquals(this, other) || (
            base.Equals(other) && StackGuard.Call((Source, Other: other!.Source), static pair => pair.Source == pair.Other));

    public override int GetHashCode() =>
        HashCode.Combine(base.GetHashCode(), StackGuard.Call(Source, static source => source.GetHashCode()));

    /// <summary>What this node needs from its source to meet a demand.</summary>
    internal virtual Demand AskOfSource(Demand demand) => demand;

    /// <summary>The same operator on another source.</summary>
    internal abstract PointProcess On(PointProcess source);

    private protected override void OwnCheck(Demand demand) => Source.Check(AskOfSource(demand));

    private protected override BlockSource OwnRealization(Sight sight)
    {
        BlockSource points = Source.Realize(sight.Through(this));
        return Decoration?.Over(points, default) ?? points;
    }

    private protected override Plan OwnPlan(Demand demand)
    {
        Plan plan = Source.Prepare(AskOfSource(demand));
        return Decoration is { } stage ? plan.Then(stage) : plan;
    }

    private protected override double OwnCeiling(Bounds box) => Source.CeilingIn(box);

    private protected override IReadOnlyList<PointProcess> OwnParts() =>
        [.. Source.Parts().Select(part => part is MixtureProcess mixture ? mixture.Select(On) : On(part))];

    private protected override IReadOnlyList<Strand>? OwnStrands(Demand demand) => Source.Strands(AskOfSource(demand));

    private protected override Covariance? OwnCovariance(Space space) => Source.Covariance(space);

    private protected override bool? OwnIsPoisson() => Source.IsPoissonInLaw();
}
