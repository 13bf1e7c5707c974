namespace PointPatterns;

/// <summary>Integrates along a strand by quasi-Monte Carlo, with the sampler's own kernels on a Sobol sequence.</summary>
/// <remarks>
/// Steps are symmetric, so mass can be walked forward from its home, or back from the window, or from both ends to one step whose density
/// joins them. Which is best depends on what is narrow, so all ways are offered.
/// </remarks>
internal sealed class StrandWalk
{
    /// <summary>A Cauchy step is longer than this many scales once in as many draws.</summary>
    private const double FarEnough = 1e12;

    private readonly Strand _strand;
    private readonly Strand.Stop[] _stops;
    private readonly Strand.Leg[] _legs;
    private readonly Majorant? _home;
    private readonly Majorant? _end;

    private StrandWalk(Strand strand, bool forwardOnly)
    {
        (_strand, _legs, _stops) = (strand, [.. strand.Legs], [strand.Home, .. strand.Legs.Select(leg => leg.To)]);
        _home = strand.Points is null ? StartAt(strand.Home) : null;
        _end = forwardOnly || _legs.Length == 0 ? null : StartAt(strand.End);
    }

    public static IEnumerable<(IEnumerable<Estimate> Series, double Cost)> Ways(Strand strand) =>
        strand.Legs is [_, .., { Map: not null, To.IsSpot: false }]
            ? Ways(WithoutLastMap(strand))
            : new[] { strand, strand.Reverse() }.Select(either => either is null ? null : Landing.Absorb(either)).OfType<Strand>()
            .SelectMany(Forward)
            .Concat(new StrandWalk(strand, false).Ways());

    public static IEnumerable<(IEnumerable<Estimate> Series, double Cost)> Forward(Strand strand) => new StrandWalk(strand, true).Ways();

    /// <summary>A last map only weighs the mass in its source, so the steps before it can still be walked back.</summary>
    private static Strand WithoutLastMap(Strand strand)
    {
        (Strand.Stop to, _, Func<Point, Point>? map) = strand.Legs[^1];
        Strand rest = strand with { Legs = strand.Legs.RemoveAt(strand.Legs.Count - 1) };
        Func<ReadOnlySpan<double>, double>? before = rest.End.Chance;
        return rest.WithEnd(
            rest.End with { Chance = place => (before?.Invoke(place) ?? 1) * Weight(map!(Point.Of(place)).ToArray()), ChanceCost = 30 });

        double Weight(double[] image) =>
            to.Zone.Holds(image)
                ? to.Factors.Aggregate(to.Chance?.Invoke(image) ?? 1, (product, factor) => product * factor.ValueAt(image))
                : 0;
    }

    private static double Ceiling(Strand.Stop stop) =>
        stop.Factors.Aggregate(1.0, (product, factor) => Interval.Times(product, Math.Min(factor.Limit, Supremum.Of(factor.Field, stop.Zone.Bounds.Minus(factor.Offset)))));

    private static double Sum(Column weights, in Mask alive)
    {
        double sum = 0;
        ReadOnlySpan<double> values = weights.Values;
        for (int i = 0; i < Column.Capacity; i++)
        {
            sum += alive.Has(i) ? values[i] : 0;
        }

        return sum;
    }

    private Majorant? StartAt(Strand.Stop stop)
    {
        Zone zone = stop.Zone;
        if (zone.IsEverywhere && stop.Factors.Length > 0
            && Array.Find(_stops, later => !later.Zone.IsEverywhere)?.Zone.Bounds is { } window)
        {
            zone = new Zone(new BoxRegion(window.Grow(FarEnough * (window.Diameter + _legs.Max(leg => leg.Kernel?.Scale ?? 0)))));
        }

        Region? cover = stop.IsSpot ? zone.Regions.First() : zone.Cover;

        // Few cells keep the integrand smooth, so they are split only to find narrow features.
        return cover is null
            ? null
            : MajorantBuilder.Build(stop.Factors, zone, cover, (waste, sure) => stop.Factors.Length > 0 && waste > 8 * sure ? 600 : 0);
    }

    private IEnumerable<(IEnumerable<Estimate> Series, double Cost)> Ways()
    {
        bool isSpot = _strand.End.IsSpot;
        double? homeMass = _strand.Points?.Count ?? _home?.Mass;
        int firstReversible = Array.FindLastIndex(_legs, leg => leg.Map is not null) + 1;
        if (homeMass is { } mass && !isSpot)
        {
            yield return Way(_legs.Length, mass);
        }

        if (_end is null)
        {
            yield break;
        }

        if (firstReversible == 0 && _strand.Points is null && _strand.Home.Zone.Space == _strand.End.Zone.Space)
        {
            yield return Way(-1, Interval.Times(_end.Mass, Ceiling(_strand.Home)));
        }

        for (int leg = firstReversible; leg < Math.Min(_legs.Length, firstReversible + 6) && homeMass is not null && _strand.End.Zone.Space.IsSolid; leg++)
        {
            if (_legs[leg].Kernel is { Scale: > 0 } kernel)
            {
                Bounds from = _stops[leg].Zone.Bounds, to = _stops[leg + 1].Zone.Bounds;
                from = leg == 1 && _legs[0] is { Kernel: null, Map: null } ? from.Intersect(_strand.Home.Zone.Bounds) : from;
                double gap = from.IsFinite && to.IsFinite ? from.DistanceTo(to) : 0;
                yield return Way(leg, homeMass.Value * _end.Mass * Math.Exp(kernel.LogDensity(from.Dimension, gap)));
            }
        }
    }

    private (IEnumerable<Estimate> Series, double Cost) Way(int bridge, double largest)
    {
        double cost = _stops.Sum(stop => stop.ChanceCost + stop.Zone.Dimension + stop.Factors.Sum(factor => factor.Field.Tape.IsOpaque ? 15 : 1) + 15 * stop.Zone.Regions.Count(region => region is not (BoxRegion or RoundRegion)))
            + 20 * _legs.Count(leg => leg.Map is not null);
        return (Estimate.Refine(lanes => largest == 0 ? 0 : Walk(bridge, lanes), largest).Select(estimate => estimate.Times(_strand.Scale)),
            cost + (bridge >= 0 && bridge < _legs.Length ? 8 : 0));
    }

    /// <summary>Walks forward over the legs before <paramref name="bridge"/>, and back over those after it.</summary>
    private double Walk(int bridge, LaneStream lanes)
    {
        using Column weights = Column.Rent();
        weights.Vectors(Column.Capacity).Fill(Vec.One);
        Mask alive = Mask.First(Column.Capacity);
        using PointBlock? ahead = bridge >= 0 ? WalkForward(bridge, weights, ref alive, ref lanes) : null;
        if (bridge == _legs.Length)
        {
            return Sum(weights, alive);
        }

        using var back = new PointBlock(_strand.End.Zone.Dimension, Column.Capacity);
        _end!.Spread(back, weights, ref alive, ref lanes);
        _strand.End.TakeChance(back, alive, weights);
        for (int leg = _legs.Length - 1; leg > bridge; leg--)
        {
            if (_legs[leg].Kernel is { } kernel)
            {
                Stepper.Step(back, kernel, _stops[leg + 1].Zone.Space, ref lanes);
            }

            _stops[leg].Weigh(back, ref alive, weights);
        }

        Span<double> u = stackalloc double[back.Dimension], v = stackalloc double[back.Dimension];
        Func<double, double>? density = ahead is null ? null : _legs[bridge].Kernel!.Density(back.Dimension);
        for (int i = 0; density is not null && i < back.Count; i++)
        {
            weights.Values[i] *= density(Euclid.Distance(ahead!.Read(i, u), back.Read(i, v)));
        }

        return Sum(weights, alive);
    }

    private PointBlock WalkForward(int legs, Column weights, ref Mask alive, ref LaneStream lanes)
    {
        var points = new PointBlock(_strand.Home.Zone.Dimension, Column.Capacity);
        if (_strand.Points is { } table)
        {
            Span<double> point = stackalloc double[points.Dimension];
            lanes.FillUniform(points.Vectors(0), 0, table.Count);
            for (int i = 0; i < points.Count; i++)
            {
                points.Write(i, table.Read((int)points.Values(0)[i], point));
            }

            weights.Vectors(points.Count).Fill(Vector512.Create((double)table.Count));
            _strand.Home.Weigh(points, ref alive, weights);
        }
        else
        {
            _home!.Spread(points, weights, ref alive, ref lanes);
            _strand.Home.TakeChance(points, alive, weights);
        }

        foreach (Strand.Leg leg in _legs.AsSpan(0, legs))
        {
            if (leg.Kernel is { } kernel)
            {
                Stepper.Step(points, kernel, leg.To.Zone.Space, ref lanes);
            }

            if (leg.Map is { } map)
            {
                using PointBlock before = points;
                points = new PointBlock(leg.To.Zone.Dimension, before.Count);
                for (int i = 0; i < points.Count; i++)
                {
                    if (alive.Has(i))
                    {
                        points.Write(i, map(before.PointAt(i)).ToArray());
                    }
                }
            }

            leg.To.Weigh(points, ref alive, weights);
        }

        return points;
    }
}
