namespace PointPatterns;

/// <summary>A <see cref="Lineage"/> whose window and limits are all boxes, in any dimension. Each chance is held as a train.</summary>
/// <remarks>
/// Panels are fine only near the walls, so short steps cost little more than long ones. The whole is worked out again with new soundings,
/// other nodes and a tighter tolerance, until two results agree.
/// </remarks>
internal static class BoxLineage
{
    private const int MaxDimension = 16;
    private const double MostUneven = 30;

    private static readonly (int Order, int Soundings, int Waves)[] Passes = [(7, 40, 40), (9, 64, 56), (10, 104, 72), (12, 160, 88)];

    /// <summary>The measure of the ancestors that are seen. Null for other shapes, and for fields that are too rough.</summary>
    public static Estimate? Seen(Lineage lineage, Func<double, double> allowed)
    {
        Strand.Stop[] stops = [.. lineage.Stops];
        if (stops[0].Zone is not { IsPadded: false, IsEverywhere: false, Dimension: <= MaxDimension, Bounds: { IsSolid: true } window }
            || Array.Exists(lineage.Generations, generation => generation.Kernel.Scale == 0)
            || !Array.TrueForAll(stops, stop => stop.Chance is null && stop.Zone.Unpadded.All(limit => limit is BoxRegion)))
        {
            return null;
        }

        double[] ceilings = Array.ConvertAll(stops, stop => stop.Ceiling);
        double most = lineage.Most, goal = allowed(0), tail = Math.Clamp(goal / most / 100 / stops.Length, 1e-18, 1e-8);
        if (!(most > 0 && tail * most <= goal) || Stations(lineage, tail) is not { } plain)
        {
            return null;
        }

        Product[]? density = stops[1..^1].All(stop => stop.IsPlain) ? DensityOf(stops[^1], window, plain[^1].Steps) : null;
        plain[^1] = density is null ? plain[^1] : plain[^1] with { Stop = stops[^1] with { Factors = [] }, Density = density };

        Station[] stations = [.. plain
            .Select((next, i) => FieldSurvey.Of(next, box => most / ceilings[i] * next.ShareThrough(box), goal / 4 / stops.Length))
            .TakeWhile(station => station is not null)!];
        return stations.Length == plain.Length ? Converge(stations, 3 * tail * most * stops.Length, allowed) : null;
    }

    /// <summary>The last train is only integrated, so it need not hold the ancestors' fields if they are products.</summary>
    /// <remarks>A train is accurate only against its own integral, so the fields must nowhere be much greater than in the window.</remarks>
    private static Product[]? DensityOf(Strand.Stop ancestors, Bounds window, Kernel[] steps)
    {
        Site site = Site.Of(ancestors);
        Bounds shared = window.Intersect(site.Box);
        double? inWindow = site.Factors.Length > 0 && shared.IsSolid
            ? MeanMeasure.Roughly([new Strand(1, new Strand.Stop(new Zone(new BoxRegion(shared)), site.Factors))])
            : null;
        return MostUneven * inWindow > site.Ceiling * window.Volume ? site.ProductsSeenFrom(window, steps) : null;
    }

    private static Station[]? Stations(Lineage lineage, double tail)
    {
        Strand.Stop[] stops = [.. lineage.Stops];
        Point middle = Point.Of(stops[0].Zone.Bounds.Center);
        Bounds window = stops[0].Zone.Bounds.Minus(middle);
        List<Station> stations = [new(stops[0], null, window, [window], [], middle)];
        double family = lineage.Generations.Aggregate(1.0, (all, next) => all * (1 + Math.Max(next.Mean, next.Offspring.MeanSiblings)));
        foreach ((Lineage.Generation children, Strand.Stop stop) in lineage.Generations.Zip(stops.Skip(1)))
        {
            // A very long step is seldom seen with a relative. Among even ancestors it counts for its mass alone, which needs no train.
            Kernel kernel = children.Kernel;
            bool isEven = kernel is CauchyKernel && stops[stations.Count..].All(next => next.IsPlain);
            double logAlone = Math.Log(tail / family / window.Volume) + window.Dimension * Math.Log(2.5 * kernel.Scale);
            double leftOut = isEven ? Math.Clamp(Math.Exp(logAlone / (window.Dimension + 1)), tail, 0.1) : tail;
            double reach = kernel is CauchyKernel ? (isEven ? 6 : 1) * kernel.Scale / leftOut : kernel.Reach(1, tail / window.Dimension);

            Station last = stations[^1];
            Bounds domain = last.Domain.Grow(reach).Intersect(stop.Zone.Bounds.Minus(middle));
            Bounds[] walls = [.. last.Walls, .. stop.Zone.Unpadded.Select(limit => limit.Bounds.Minus(middle))];
            stations.Add(new(stop, new(children, leftOut, isEven), domain, walls, [.. last.Steps, kernel], middle));
        }

        return stations.TrueForAll(station => station.Domain.IsSolid) ? [.. stations] : null;
    }

    private static Estimate? Converge(Station[] stations, double leftOut, Func<double, double> allowed)
    {
        double last = double.NaN, tolerance = 1e-4;
        for (int pass = 0, failures = 0; pass < Passes.Length && failures < 2; pass++)
        {
            if (Pass(stations, pass, tolerance) is not { } value)
            {
                failures++;
                continue;
            }

            if (2 * Math.Abs(value - last) + leftOut is var error && error <= allowed(value))
            {
                return new Estimate(value, error);
            }

            // The first pass tells how fine the others must be.
            (last, tolerance) = (value, Math.Min(tolerance / 5, allowed(value) / Math.Abs(value) / 2));
        }

        return null;
    }

    private static double? Pass(Station[] stations, int pass, double tolerance)
    {
        (int order, int count, int waves) = Passes[pass];
        var rule = new PanelRule(order);
        Core[]? train = Core.Indicator(stations[0].Domain);
        double alone = 0;
        for (int i = stations[0].HasFields ? 0 : 1; i < stations.Length && train is not null; i++)
        {
            BlurredTrain? source = null;
            if (stations[i].Arrival is var (children, leftOut, isEven))
            {
                source = new(train, SeparableKernel.Of(children.Kernel, train.Length, leftOut, waves));
                alone = children.Mean * (alone + (isEven ? GaussianMixture.CauchyUpTo(leftOut) * Core.Integrate(train) : 0));
            }

            // Other steps than Gaussian ones lead to higher ranks.
            int needed = stations[i].Steps.All(step => step is GaussianKernel) ? count : 2 * count;
            Sounding[] soundings = stations[i].Soundings(needed, new Seed(pass).Child(i));
            train = Cross.Of(stations[i], source, soundings, rule, tolerance);
        }

        return train is null ? null : stations[^1].Integrate(train) + alone;
    }
}
