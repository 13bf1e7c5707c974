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

    /// <summary>For a density that is not normalized: the strand whose mass this one's is divided by, and the error if that is 0.</summary>
    public (Strand Mass, Func<SamplingException> IfEmpty)? Divisor { get; init; }

    public Stop End => Legs.IsEmpty ? Home : Legs[^1].To;

    public bool Moves => Legs.Exists(leg => leg.Kernel is not null || leg.Map is not null);

    /// <summary>The strand of an intensity that is a constant times these fields.</summary>
    public static Strand Spread(double intensity, Demand demand, params Factor[] factors) =>
        new(intensity * demand.Keep, new Stop(demand.Zone, [.. factors, .. demand.Filters]));

    /// <summary>The strand of a density in a region that a process owns.</summary>
    public static Strand Owned(double scale, Region region, Demand demand, params Factor[] factors)
    {
        var home = new Stop(new Zone(demand.Offset.IsOrigin ? region : region.Translate(demand.Offset)), factors);
        return new Strand(scale * demand.Keep, home).Then(new Leg(Stop.Of(demand)));
    }

    public Strand Then(Leg leg, double factor = 1) => this with { Scale = Interval.Times(Scale, factor), Legs = Legs.Add(leg) };

    /// <summary>
    /// Adds a step, and shortens the path where the stop before it was only a pad: Gaussian steps merge, and so do Cauchy ones.
    /// </summary>
    public Strand Step(Kernel kernel, Stop to, double factor = 1)
    {
        if (Legs is not [.., { Map: null, To: { Factors: [], Chance: null, Zone: var pad } } last] || !pad.Space.IsSolid
            || !(pad.IsEverywhere || pad.Regions.SequenceEqual(to.Zone.Regions)))
        {
            return Then(new Leg(to, kernel), factor);
        }

        Kernel? both = last.Kernel is null ? kernel : last.Kernel.Plus(kernel);
        return (both is null ? this : this with { Legs = Legs.RemoveAt(Legs.Count - 1) }).Then(new Leg(to, both ?? kernel), factor);
    }

    /// <summary>The same mass, walked from the window back home. Null unless steps are all that moves it.</summary>
    public Strand? Reverse()
    {
        if (Points is not null || Home.Zone.Space != End.Zone.Space || Legs.Exists(leg => leg.Map is not null))
        {
            return null;
        }

        PointTable? spot = End.IsSpot ? PointTable.Of(End.Zone.Bounds.Min) : null;
        IEnumerable<Leg> turned = Legs.Select((leg, i) => leg with { To = i == 0 ? Home : Legs[i - 1].To });
        return new Strand(Scale, End, spot) { Legs = [.. turned.Reverse()] };
    }

    public Strand WithEnd(Stop end) =>
        Legs.IsEmpty ? this with { Home = end } : this with { Legs = Legs.SetItem(Legs.Count - 1, Legs[^1] with { To = end }) };

    /// <summary>Mass outside the zone is lost, and the rest is multiplied by the factors.</summary>
    internal sealed record Stop(Zone Zone, Factor[] Factors)
    {
        /// <summary>A further factor, which hides no spike.</summary>
        public Func<ReadOnlySpan<double>, double>? Chance { get; init; }

        /// <summary>The cost of <see cref="Chance"/>, in units of one kernel step.</summary>
        public double ChanceCost { get; init; }

        public bool IsSpot => !Zone.IsPadded && Zone.Regions.FirstOrDefault() is SpotRegion;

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
            for (int i = alive.Next(0); Chance is not null && i < points.Count; i = alive.Next(i + 1))
            {
                weights.Values[i] *= Chance(points.Read(i, point));
            }
        }
    }

    /// <summary>A random step, or a map, or neither; then a stop.</summary>
    internal sealed record Leg(Stop To, Kernel? Kernel = null, Func<Point, Point>? Map = null);
}
