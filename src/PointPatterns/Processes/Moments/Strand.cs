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

    /// <summary>The home, and the stop of each leg.</summary>
    public Stop[] Stops => [Home, .. Legs.Select(leg => leg.To)];

    public Stop End => Legs.IsEmpty ? Home : Legs[^1].To;

    public bool Moves => Legs.Exists(leg => leg.Moves);

    /// <summary>Whether the mass has one density wherever it is needed.</summary>
    public bool IsEven => this is { Legs: [], Points: null, Home.Factors: [] }
        && Home.Zone.Unpadded.All(limit => limit is SphereRegion && limit.Space == Home.Zone.Space);

    /// <summary>That of walking one point along it, in units of one coordinate's step.</summary>
    public double Cost => Home.Cost + Legs.Sum(leg => leg.To.Cost + (leg.Map is null ? 0 : 40));

    /// <summary>Whether its steps need no rejection.</summary>
    public bool KeepsOrder => Legs.TrueForAll(leg => leg.Kernel is null || WeighedStep.KeepsOrder(leg.Kernel, leg.To.Zone.Space));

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

    /// <summary>The same mass, with the solid stops that follow each other without a move made into one, where that can be done.</summary>
    public Strand Joined() => Legs.Aggregate(
        this with { Legs = [] },
        (strand, leg) => !leg.Moves && strand.End.With(leg.To) is { } both ? strand.WithEnd(both) : strand.Then(leg));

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
        /// <summary>A further factor, from 0 to 1.</summary>
        public Weighing? Chance { get; init; }

        /// <summary>A bound on the product of the factors.</summary>
        public double Ceiling => Factor.Ceiling(Factors, Zone.Bounds);

        /// <summary>That of weighing a point, in units of one coordinate's step.</summary>
        public double Cost => (Chance?.Cost ?? 0) + Zone.Dimension
            + Factors.SelectMany(factor => factor.Field.Tape.Steps).Sum(step => step.Op switch
            {
                Op.Function => 15,
                Op.Grid or Op.Power or Op.Tan or Op.Asin or Op.Acos or Op.Atan2 => 8,
                Op.Exp or Op.Log or Op.Sin or Op.Cos or Op.Tanh => 1,
                _ => 0.15,
            })
            + Zone.Unpadded.SelectMany(region => region is OverlapRegion overlap ? overlap.Parts : [region])
                .Sum(region => region switch { BoxRegion or RoundRegion => 0.5, PolygonRegion => 4, _ => 20 });

        /// <summary>Whether it is only a pad, which neither weighs nor loses any mass that matters.</summary>
        public bool IsPlain => this is { Factors: [], Chance: null } && !Zone.Unpadded.Any();

        public bool IsSpot => !Zone.IsPadded && Zone.Regions.FirstOrDefault() is SpotRegion;

        public static Stop Of(Demand demand) => new(demand.Zone, [.. demand.Filters]);

        /// <summary>Both stops as one. Null where a pad keeps the next one's fields from places at which they might be invalid.</summary>
        public Stop? With(Stop next)
        {
            if (Chance is not null || next.Chance is not null || IsSpot || next.IsSpot || !Zone.Space.IsSolid || !next.Zone.Space.IsSolid)
            {
                return null;
            }

            Zone both = next.Zone.Unpadded.Aggregate(Zone, (zone, limit) => zone.Intersect(limit));
            return !both.Bounds.IsSolid || (next.Zone.IsPadded && !Array.TrueForAll(next.Factors, factor => factor.IsValidIn(both.Bounds)))
                ? null
                : new Stop(both, [.. Factors, .. next.Factors]);
        }

        public void Weigh(PointBlock points, ref Mask alive, Column weights)
        {
            Factor.Weigh(Factors, Zone, points, ref alive, weights);
            Chance?.Multiply(points, alive, weights);
        }
    }

    /// <summary>A random step, or a map, or neither; then a stop.</summary>
    internal sealed record Leg(Stop To, Kernel? Kernel = null, Func<Point, Point>? Map = null)
    {
        public bool Moves => Kernel is not null || Map is not null;

        public void Step(PointBlock points, Column weights, ref LaneStream lanes)
        {
            if (Kernel is not null)
            {
                WeighedStep.Take(points, weights, Kernel, To.Zone.Space, ref lanes);
            }
        }

        /// <summary>A new block, with the points where <see cref="Map"/> takes them.</summary>
        public PointBlock ImagesOf(PointBlock points, in Mask alive)
        {
            var images = new PointBlock(To.Zone.Dimension, points.Count);
            Span<double> from = stackalloc double[points.Dimension], to = stackalloc double[images.Dimension];
            for (int i = alive.Next(0); i < points.Count; i = alive.Next(i + 1))
            {
                images.Write(i, Map!(Point.Of(points.Read(i, from))).CopyTo(to));
            }

            return images;
        }
    }
}
