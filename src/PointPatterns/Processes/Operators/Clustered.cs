namespace PointPatterns;

/// <summary>Each point replaced by a random number of children at independent steps. With exactly one child it is a displacement.</summary>
/// <remarks>
/// Poisson parents are handled exactly by <see cref="PoissonClusters"/>. Others are drawn within a pad, beyond which fewer than
/// <see cref="Demand.MissedPoints"/> points are expected to come.
/// </remarks>
internal sealed record Clustered : Transformed
{
    public Clustered(PointProcess source, Offspring offspring, Kernel kernel)
        : base(source, source.Traits with
        {
            Ceiling = Interval.Times(source.Traits.Ceiling, offspring.Mean),
            IsPoisson = source.Traits.IsPoisson && offspring.IsOne,
            IsDivisible = source.Traits.IsDivisible && offspring.IsOne,
        }) => (Offspring, Kernel) = (offspring, kernel);

    public Offspring Offspring { get; }

    public Kernel Kernel { get; }

    private string Name => Offspring.IsOne ? "Displace" : "Cluster";

    /// <summary>How far from the zone parents are needed.</summary>
    public double Pad(Demand demand)
    {
        if (Kernel.Cut(demand.Space.LocalDimension) is var cut && !Kernel.HasLightTail)
        {
            return cut;
        }

        double ceiling = Traits.HasField ? CeilingIn(demand.Zone.Bounds.Minus(demand.Offset)) : Traits.Ceiling;
        double tail = demand.Tolerance / ceiling;
        return tail > 0 ? Kernel.Reach(demand.Space.LocalDimension, Math.Clamp(tail, 1e-300, Demand.MissedPoints)) : cut;
    }

    internal override Demand AskOfSource(Demand demand)
    {
        Stepper.Require(demand.Space, Name);
        return demand with
        {
            Zone = demand.Zone.Grow(Pad(demand)),
            Keep = Offspring.IsOne ? demand.Keep : 1,
            Tolerance = demand.Tolerance / Math.Max(1, Offspring.Mean),
            GrownBy = demand.Zone.IsEverywhere ? demand.GrownBy : $"{Name} with the kernel {Kernel}",
        };
    }

    internal override PointProcess On(PointProcess source) => new Clustered(source, Offspring, Kernel);

    internal override Action<Backtrace> TraceBack(Demand demand)
    {
        Zone needed = AskOfSource(demand).Zone;
        return trace =>
        {
            trace.StepBack(Kernel);
            if (Traits.HasField)
            {
                trace.Restrict(needed);
            }
        };
    }

    internal override bool IsPointwise => Offspring.IsOne;

    internal IReadOnlyList<Strand>? StrandsOfParents(Demand demand) => Source.Strands(AskOfSource(demand) with { Keep = 1, Filters = [] });

    private protected override IReadOnlyList<Strand>? OwnStrands(Demand demand) =>
        StrandsOfParents(demand)?.Select(strand => strand.Step(Kernel, Strand.Stop.Of(demand), Offspring.Mean * demand.Keep)).ToArray();

    private protected override Covariance? OwnCovariance(Space space) => Source.Covariance(space)?.Cluster(Offspring, Kernel);

    private protected override bool? OwnIsPoisson() => Source.IsPoissonInLaw() is { } parents ? parents && Offspring.IsOne : null;

    private protected override Syntax OwnSyntax() => (Source, Offspring, Kernel) switch
    {
        (HomogeneousPoisson parents, PoissonOffspring, GaussianKernel) =>
            Syntax.Function("thomas", parents.Intensity, Offspring.Mean, Kernel.Scale),
        (HomogeneousPoisson parents, PoissonOffspring, UniformKernel) =>
            Syntax.Function("maternCluster", parents.Intensity, Offspring.Mean, Kernel.Scale),
        _ when Offspring.IsOne => Source.ToSyntax().Method("displace", Kernel.ToSyntax()),
        _ => Source.ToSyntax().Method("cluster", Offspring.ToSyntax(), Kernel.ToSyntax()),
    };

    private protected override double OwnCeiling(Bounds box) =>
        Interval.Times(Source.CeilingIn(box.Grow(Kernel.Cut(box.Dimension))), Offspring.Mean);

    private protected override BlockSource OwnRealization(Sight sight)
    {
        Sight ofParents = sight.Around(this, Kernel.LongestStep(sight.Demand.Dimension));
        if (Traits is { IsPoisson: true, IsStationary: true } && !ofParents.Zone.IsEverywhere)
        {
            return Source.Realize(sight.Part(0));
        }

        BlockSource points = Offspring.IsOne ? Source.Realize(ofParents) : ChildrenAtHome(ofParents.Collect(Source), sight);
        return Stage.Filter((block, key, _, _) =>
        {
            using var draws = new Identity.Draws(block, key);
            LaneStream lanes = draws.Lanes;
            Stepper.Step(block, Kernel, ref lanes);
            sight.Zone.Clip(block);
        }).Over(points, sight.KeyFor(1));
    }

    private protected override Plan OwnPlan(Demand demand)
    {
        // Independent steps leave a stationary Poisson process as it is.
        if (Traits is { IsPoisson: true, IsStationary: true })
        {
            return Source.Prepare(demand);
        }

        if (Source.Traits.IsDivisible)
        {
            return new JoinedPlan(Traits.Schema, [.. OwnParts().Select(part => part.Prepare(demand))]);
        }

        var brood = new Brood(Offspring, Offspring.IsOne ? 1 : demand.Keep, Kernel);
        Demand ofParents = AskOfSource(demand);
        double seen = demand.Zone.Bounds.Volume / ofParents.Zone.Bounds.Volume;
        ofParents = ofParents with { Growth = brood.Mean * double.MaxNumber(1, seen * demand.Growth) };
        return Source.Traits.IsPoisson && demand.Space.IsSolid && demand.Zone.Cover is not null
            ? new PoissonClusters(Source, ofParents, brood, demand.Zone).Prepare(Pad(demand))
            : new DirectClusters(Source.Prepare(ofParents), brood, demand.Zone, Traits.Ceiling, ofParents.Growth);
    }

    /// <summary>The children of a realization before their steps, numbered from their parents' keys.</summary>
    private BlockSource ChildrenAtHome(PointTable parents, Sight sight)
    {
        (Identity.Rows identities, Offspring.Counter counter, Seed key) = (
            Identity.In(parents), Offspring.Thinned(sight.Demand.Keep), sight.KeyFor(0));
        int[] counts = new int[parents.Count];
        Workers.For(PointBlock.BlocksFor(counts.Length), sight.Run, 4, (block, run) =>
        {
            for (int row = block * Column.Capacity, end = row + PointBlock.SizeOf(block, counts.Length); row < end; row++)
            {
                var stream = new RandomStream(identities[row] = identities.KeyOf(row, key));
                long count = counter(ref stream);
                run.RequireRoom(count);
                counts[row] = (int)count;
            }
        });

        // A child will add its place among all children, which leaves its place among its siblings.
        long before = 0;
        for (int row = 0; row < counts.Length; before += counts[row++])
        {
            identities.Add(row, -before);
        }

        sight.Run.RequireRoom(before);
        return new Stage((block, _, index, _) => Identity.CountOn(block, (long)index * Column.Capacity), Schema.Empty, false)
            .Over(ChildBlocks.Of(parents, counts, null, sight.Zone, false, default), default);
    }
}
