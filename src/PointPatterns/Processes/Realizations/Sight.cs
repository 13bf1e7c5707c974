namespace PointPatterns;

/// <summary>What one look at a realization asks of a node. Only the zones depend on the window, and no draw depends on them.</summary>
/// <param name="Demand">What sampling would ask. Fields must be valid in its zone.</param>
/// <param name="Zone">Where points are needed: it holds every point that could matter, however unlikely.</param>
/// <param name="Key">The node's own key, which follows from its place in the tree.</param>
/// <param name="Memory">What has been drawn once for all looks.</param>
/// <param name="Run">The threads and limits.</param>
internal sealed record Sight(Demand Demand, Zone Zone, Seed Key, Keepsakes Memory, RunContext Run)
{
    /// <summary>Whether a later operator draws for each point, so that points need their <see cref="Identity"/>.</summary>
    public bool NeedsIdentity { get; init; }

    /// <summary>The look at the source of a node that neither moves points nor compares them.</summary>
    public Sight Through(Transformed node)
    {
        Demand asked = node.AskOfSource(Demand);
        Zone zone = Zone == Demand.Zone ? asked.Zone : node.AskOfSource(Demand with { Zone = Zone }).Zone;
        return Part(0) with { Demand = asked, Zone = zone };
    }

    /// <summary>The look at the source of a node whose points depend on those within a reach. The margin covers rounding.</summary>
    public Sight Around(Transformed node, double reach)
    {
        double size = Zone.Bounds.IsEmpty ? 0 : Zone.Bounds.Min.Concat(Zone.Bounds.Max).Max(Math.Abs);
        double margin = 1e-9 * reach + 1e-14 * size + (Zone.Bounds.IsEmpty ? 0 : 1e-11 * Zone.Bounds.Diameter);
        return Part(0) with { Demand = node.AskOfSource(Demand), Zone = Zone.Grow(reach + margin), NeedsIdentity = true };
    }

    public Sight Part(int index) => this with { Key = Key.Derive(Purpose.Part, index) };

    /// <summary>The key of one kind of draw that the node makes for each point.</summary>
    public Seed KeyFor(int draw) => Key.Derive(Purpose.Stage, draw);

    /// <summary>The points of a process, with their identities, in a table that the caller may write to.</summary>
    public PointTable Collect(PointProcess process) =>
        Collector.Collect(new Relabeled(process.Realize(this), schema => schema.Union(Identity.Columns, null)), Demand.Dimension, Run);

    /// <summary>Thins by the demand's constant and fields, for a node that can't hand them on.</summary>
    public BlockSource Thin(BlockSource source, double keep, Factor[] filters) => keep == 1 && filters.Length == 0 ? source
        : Stage.Filter((points, key, _, _) =>
        {
            using Column chances = Weigh(points, Mask.First(points.Count), keep, filters);
            using var draws = new Identity.Draws(points, key);
            points.Keep(draws.Lanes.Keep(points.Count, chances));
        }).Over(source, KeyFor(filters.Length == 0 ? -1 : -2));

    /// <summary>A constant times the fields, at the points of the mask, in a column that the caller disposes of.</summary>
    public Column Weigh(PointBlock points, in Mask wanted, double constant, Factor[] factors)
    {
        Column product = Column.Rent();
        product.Vectors(points.Count).Fill(Vector512.Create(constant));
        foreach (Factor factor in factors)
        {
            factor.Multiply(points, wanted, Demand.Zone.Bounds, product, Demand.Zone);
        }

        return product;
    }
}
