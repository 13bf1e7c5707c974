namespace PointPatterns;

/// <summary>
/// One summand of a process's mean measure, as the path that its mass takes: it starts in a zone or at fixed points, and passes through
/// steps and weights until it reaches the window. It is the rule λ → E[N]·(λ ∗ k), and the others, written out.
/// </summary>
/// <param name="Scale">The product of all constant factors.</param>
/// <param name="Home">Where the mass starts, and its density there.</param>
/// <param name="Points">If given, the mass starts at these points instead, one unit each, and <paramref name="Home"/> weighs it.</param>
internal sealed record Strand(double Scale, Strand.Stop Home, PointTable? Points = null)
{
    public ImmutableList<Leg> Legs { get; init; } = [];

    public Stop End => Legs.IsEmpty ? Home : Legs[^1].To;

    public bool Moves => Legs.Exists(leg => leg.Kernel is not null || leg.Map is not null);

    /// <summary>The strand of an intensity that is a constant times these fields.</summary>
    public static Strand Spread(double intensity, Demand demand, params Factor[] factors) =>
        new(intensity * demand.Keep, new Stop(demand.Zone, [.. factors, .. demand.Filters]));

    /// <summary>The strand of a density in a region that a process owns.</summary>
    public static Strand Owned(double scale, Region region, Demand demand, params Factor[] factors) =>
        new Strand(scale * demand.Keep, new Stop(new Zone(demand.Offset.IsOrigin ? region : region.Translate(demand.Offset)), factors)).Then(new Leg(Stop.Of(demand)));

    public Strand Then(Leg leg, double factor = 1) => this with { Scale = Interval.Times(Scale, factor), Legs = Legs.Add(leg) };

    public Strand WithEnd(Stop end) => Legs.IsEmpty ? this with { Home = end } : this with { Legs = Legs.SetItem(Legs.Count - 1, Legs[^1] with { To = end }) };

    /// <summary>Mass outside the zone is lost, and the rest is multiplied by the factors.</summary>
    internal sealed record Stop(Zone Zone, Factor[] Factors)
    {
        /// <summary>A further factor, which hides no spike.</summary>
        public Func<ReadOnlySpan<double>, double>? Chance { get; init; }

        /// <summary>The cost of <see cref="Chance"/>, in units of one kernel step.</summary>
        public double ChanceCost { get; init; }

        public static Stop Of(Demand demand) => new(demand.Zone, [.. demand.Filters]);

        public void Weigh(PointBlock points, ref Mask alive, Column weights)
        {
            Zone.Restrict(points, ref alive);
            foreach (Factor factor in Factors)
            {
                factor.Multiply(points, alive, Zone.Bounds, weights);
            }

            TakeChance(points, alive, weights);
        }

        public void TakeChance(PointBlock points, in Mask alive, Column weights)
        {
            Span<double> point = stackalloc double[points.Dimension];
            for (int i = 0; Chance is not null && i < points.Count; i++)
            {
                if (alive.Has(i))
                {
                    weights.Values[i] *= Chance(points.Read(i, point));
                }
            }
        }
    }

    /// <summary>A random step, or a map, or neither; then a stop.</summary>
    internal sealed record Leg(Stop To, Kernel? Kernel = null, Func<Point, Point>? Map = null);
}
