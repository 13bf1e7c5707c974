using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>Matérn's dependent thinning. Competitors are drawn up to the radius beyond the zone.</summary>
/// <remarks>
/// Of a Poisson process, with v the measure of a ball, (1 − e^(−λv))/v stays under the one rule and λe^(−λv) under the other.
/// </remarks>
internal sealed record HardCored : Transformed
{
    public HardCored(PointProcess source, double radius, HardCoreRule rule)
        : base(source, source.Traits with { IsStationary = false, IsPoisson = false, IsDivisible = false }) => (Radius, Rule) = (
            radius, rule);

    public double Radius { get; }

    public HardCoreRule Rule { get; }

    internal override bool IsPointwise => false;

    internal override Demand AskOfSource(Demand demand) =>
        demand with { Zone = demand.Zone.Grow(Radius), Keep = 1, Growth = 1, GrownBy = demand.GrownBy ?? "HardCore" };

    internal override PointProcess On(PointProcess source) => new HardCored(source, Radius, Rule);

    private protected override bool? OwnIsPoisson() => Radius == 0 ? Source.IsPoissonInLaw() : false;

    private protected override IReadOnlyList<Strand>? OwnStrands(Demand demand)
    {
        if (Radius == 0)
        {
            return Source.Strands(demand);
        }

        if (Source.Traits is not { IsPoisson: true, IsStationary: true, Ceiling: var intensity } || demand.Space is EmbeddedSpace)
        {
            return null;
        }

        double ball = demand.Space is SphereSpace round ? round.CapMeasure(Radius) : Lens.BallVolume(demand.Dimension, Radius);
        double rivals = intensity * ball;
        double share = Rule == HardCoreRule.RemoveBoth || rivals == 0 ? Math.Exp(-rivals) : -LogProbability.ExpM1(-rivals) / rivals;
        return [Strand.Spread(intensity * share, demand)];
    }

    private protected override Syntax OwnSyntax() => Rule == HardCoreRule.KeepOldest
        ? Source.ToSyntax().Method("hardCore", Radius)
        : Source.ToSyntax().Method("hardCore", Radius, new Syntax.Name("removeBoth"));

    private protected override BlockSource OwnRealization(Sight sight)
    {
        if (Radius == 0)
        {
            return Source.Realize(sight.Part(0));
        }

        Sight around = sight.Around(this, Radius);
        PointTable points = around.Collect(Source);
        return sight.Thin(Winners(points, around.Zone, Radius, sight.KeyFor(0), sight.Zone, sight.Run), sight.Demand.Keep, []);
    }

    private protected override Plan OwnPlan(Demand demand)
    {
        if (Radius == 0)
        {
            return Source.Prepare(demand);
        }

        Demand around = AskOfSource(demand);
        Plan source = Source.Prepare(around);
        double reach = demand.Space is not SphereSpace round ? Radius
            : Radius > Math.PI * round.Sphere.Radius ? 4 * round.Sphere.Radius
            : round.Chord(Radius);
        double most = demand.Space.IsSolid
            ? demand.Zone.Bounds.GrownVolume(Radius) / Lens.BallVolume(demand.Dimension, Radius)
            : double.NaN;
        return new DelegatePlan(double.MinNumber(source.Mean, most), source.Peak, (key, run) =>
        {
            PointTable points = source.Draw(demand.Dimension, key.Derive(Purpose.Part, 0), run.Slice(0, 0.2));
            return Winners(points, around.Zone, reach, key, demand.Zone, run.Slice(0.2, 1));
        }).Thin(demand.Keep);
    }

    [MethodImpl(Jit.Kernel)]
    private static void KeepWinners(PointBlock block, ReadOnlySpan<bool> loses, Zone zone)
    {
        Mask mask = Mask.First(block.Count);
        for (int i = 0; i < block.Count; i++)
        {
            mask[i >> 3] &= (byte)~((loses[i] ? 1 : 0) << (i & 7));
        }

        zone.Restrict(block, ref mask);
        block.Keep(mask);
    }

    /// <summary>An age follows from the point's identity if it has one, and else from its row.</summary>
    private static Rivalry.Ages AgesOf(PointTable points, Seed key) => (rows, ages) =>
    {
        using var block = new MarkedBlock(0) { Count = rows.Length };
        Identity.Gather(points, rows, block);
        using var draws = new Identity.Draws(block, key);
        draws.TryFill(ages.Vectors(rows.Length), 0, 1);
    };

    private BlockSource Winners(PointTable points, Zone drawn, double reach, Seed key, Zone zone, RunContext run)
    {
        bool[] loses = new Rivalry(points, drawn.Bounds, reach)
            .FindLosers(Rule == HardCoreRule.KeepOldest ? AgesOf(points, key.Derive(Purpose.Part, 1)) : null, run);
        return Stage.Filter((block, _, index, _) => KeepWinners(block, loses.AsSpan(index * Column.Capacity), zone))
            .Over(new StoredBlocks(points), default);
    }
}
