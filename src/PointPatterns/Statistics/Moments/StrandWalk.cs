using System.Runtime.CompilerServices;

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

    private const int FineSplits = 600;

    private readonly Strand _strand;
    private readonly Strand.Stop[] _stops;
    private readonly Strand.Leg[] _legs;
    private readonly Majorant? _home;
    private readonly Majorant? _end;

    private StrandWalk(Strand strand, bool forwardOnly, int splits)
    {
        (_strand, _legs, _stops) = (strand, [.. strand.Legs], [strand.Home, .. strand.Legs.Select(leg => leg.To)]);
        _home = strand.Points is null ? StartAt(strand.Home, splits) : null;
        _end = forwardOnly || _legs.Length == 0 ? null : StartAt(strand.End, splits);
    }

    public static IEnumerable<(IEnumerable<Estimate> Series, double Cost)> Ways(Strand strand) =>
        strand.Legs is [_, .., { Map: not null, To.IsSpot: false }]
            ? Ways(WithoutLastMap(strand))
            : new[] { strand, strand.Reverse() }.Select(either => either is null ? null : Landing.Absorb(either)).OfType<Strand>()
            .SelectMany(Forward)
            .Concat(CoarseAndFine(strand, false))
            .Concat(WithoutSpot(strand) is { } shorter ? CoarseAndFine(shorter, false) : []);

    public static IEnumerable<(IEnumerable<Estimate> Series, double Cost)> Forward(Strand strand) => CoarseAndFine(strand, true);

    /// <summary>Few cells keep the integrand smooth, and many find narrow features.</summary>
    private static IEnumerable<(IEnumerable<Estimate> Series, double Cost)> CoarseAndFine(Strand strand, bool forwardOnly)
    {
        StrandWalk fine = new(strand, forwardOnly, FineSplits), coarse = new(strand, forwardOnly, 0);
        bool differ = fine._home?.CellCount != coarse._home?.CellCount || fine._end?.CellCount != coarse._end?.CellCount;
        return differ ? fine.Ways().Concat(coarse.Ways()) : fine.Ways();
    }

    /// <summary>The density of a last step to a single place is a field, whose peak the cells then find even far out in a tail.</summary>
    private static Strand? WithoutSpot(Strand strand)
    {
        if (strand.Legs is not [.., { Kernel: { Scale: > 0 } kernel, To: { IsSpot: true, Zone: { Space.IsSolid: true } spot } }])
        {
            return null;
        }

        Term squared = spot.Bounds.Min.Select((x, axis) => (Term.Coordinate(axis) - x) / kernel.Scale).Select(step => step * step)
            .Aggregate((sum, next) => sum + next);
        var falloff = new Factor(
            Field.From(kernel.Falloff(spot.Dimension, squared)), FieldRole.Probability, Point.Origin(spot.Dimension), null);
        double weight = MeanMeasure.Weights(strand.End, PointTable.Of(spot.Bounds.Min)).Single() * Math.Exp(kernel.LogPeak(spot.Dimension));
        Strand rest = strand with { Scale = strand.Scale * weight, Legs = strand.Legs.RemoveAt(strand.Legs.Count - 1) };
        return rest.WithEnd(rest.End with { Factors = [.. rest.End.Factors, falloff] });
    }

    /// <summary>A last map only weighs the mass in its source, so the steps before it can still be walked back.</summary>
    private static Strand WithoutLastMap(Strand strand)
    {
        (Strand.Stop to, _, Func<Point, Point>? map) = strand.Legs[^1];
        Strand rest = strand with { Legs = strand.Legs.RemoveAt(strand.Legs.Count - 1) };
        Func<ReadOnlySpan<double>, double>? before = rest.End.Chance;
        return rest.WithEnd(
            rest.End with { Chance = place => (before?.Invoke(place) ?? 1) * Weight(map!(Point.Of(place)).ToArray()), ChanceCost = 50 });

        double Weight(double[] image) =>
            to.Zone.Holds(image)
                ? to.Factors.Aggregate(to.Chance?.Invoke(image) ?? 1, (product, factor) => product * factor.ValueAt(image))
                : 0;
    }

    private static double Ceiling(Strand.Stop stop) => stop.Factors
        .Select(factor => Math.Min(factor.Limit, Supremum.Of(factor.Field, stop.Zone.Bounds.Minus(factor.Offset))))
        .Aggregate(1.0, Interval.Times);

    private static double CostOf(Majorant? start) => start?.CellCount > 1 ? 6 : 0;

    private static double CostOf(Strand.Stop stop) => stop.ChanceCost + stop.Zone.Dimension
        + stop.Factors.SelectMany(factor => factor.Field.Tape.Steps).Sum(step => step.Op switch
        {
            Op.Function => 15,
            Op.Grid or Op.Power or Op.Sin or Op.Cos or Op.Tan or Op.Asin or Op.Acos or Op.Atan2 or Op.Tanh => 8,
            _ => 0.15,
        })
        + stop.Zone.Regions.SelectMany(region => region is OverlapRegion overlap ? overlap.Parts : [region])
            .Sum(region => region switch { BoxRegion or RoundRegion => 0.5, PolygonRegion => 4, _ => 20 });

    /// <summary>Multiplies the weights by the density of the step from each first point to its second.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Join(PointBlock first, PointBlock second, Kernel kernel, Tape falloff, Column weights)
    {
        using var squared = new PointBlock(1, first.Count);
        Span<Vec> sums = squared.Vectors(0), products = weights.Vectors(first.Count);
        sums.Clear();
        for (int axis = 0; axis < first.Dimension; axis++)
        {
            Span<Vec> from = first.Vectors(axis), to = second.Vectors(axis);
            for (int i = 0; i < sums.Length; i++)
            {
                Vec step = (to[i] - from[i]) * (1 / kernel.Scale);
                sums[i] += step * step;
            }
        }

        using Column column = VectorEvaluator.Evaluate(falloff, squared, Mask.First(first.Count), false);
        Span<Vec> shares = column.Vectors(first.Count);
        double peak = Math.Exp(kernel.LogPeak(first.Dimension));
        for (int i = 0; i < products.Length; i++)
        {
            products[i] *= shares[i] * peak;
        }
    }

    private Majorant? StartAt(Strand.Stop stop, int splits)
    {
        Zone zone = stop.Zone;
        if (zone.IsEverywhere && stop.Factors.Length > 0
            && Array.Find(_stops, later => !later.Zone.IsEverywhere)?.Zone.Bounds is { } window)
        {
            zone = new Zone(new BoxRegion(window.Grow(FarEnough * (window.Diameter + _legs.Max(leg => leg.Kernel?.Scale ?? 0)))));
        }

        Region? cover = stop.IsSpot ? zone.Regions.First() : zone.Cover;
        return cover is null
            ? null
            : MajorantBuilder.Build(stop.Factors, zone, cover, (waste, sure) => waste > 8 * sure ? splits : 0);
    }

    private IEnumerable<(IEnumerable<Estimate> Series, double Cost)> Ways()
    {
        bool isSpot = _strand.End.IsSpot;
        double? homeMass = _strand.Points?.Count ?? _home?.Mass;
        if (homeMass == 0)
        {
            yield return Way(_legs.Length, 0);
            yield break;
        }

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

        int lastReversible = Math.Min(_legs.Length - 1, firstReversible + 5);
        for (int leg = firstReversible; leg <= lastReversible && homeMass is not null && _strand.End.Zone.Space.IsSolid; leg++)
        {
            if (_legs[leg].Kernel is { Scale: > 0 } kernel)
            {
                Bounds from = _stops[leg].Zone.Bounds, to = _stops[leg + 1].Zone.Bounds;
                double gap = from.IsFinite && to.IsFinite ? from.DistanceTo(to) : 0;
                yield return Way(leg, homeMass.Value * _end.Mass * Math.Exp(kernel.LogDensity(from.Dimension, gap)));
            }
        }
    }

    private (IEnumerable<Estimate> Series, double Cost) Way(int bridge, double largest)
    {
        Tape? falloff = bridge >= 0 && bridge < _legs.Length
            ? new Tape(_legs[bridge].Kernel!.Falloff(_strand.End.Zone.Dimension, Term.Coordinate(0)))
            : null;
        double cost = _stops.Sum(CostOf) + 40 * _legs.Count(leg => leg.Map is not null)
            + (bridge >= 0 ? CostOf(_home) : 0) + (bridge < _legs.Length ? CostOf(_end) : 0);
        var series = Estimate.Refine(lanes => largest == 0 ? 0 : Walk(bridge, falloff, lanes), largest);
        return (series.Select(estimate => estimate.Times(_strand.Scale)), cost);
    }

    /// <summary>Walks forward over the legs before <paramref name="bridge"/>, and back over those after it.</summary>
    private double Walk(int bridge, Tape? falloff, LaneStream lanes)
    {
        using Column weights = Column.Rent();
        weights.Vectors(Column.Capacity).Fill(Vec.One);
        Mask alive = Mask.First(Column.Capacity);
        using PointBlock? ahead = bridge >= 0 ? WalkForward(bridge, weights, ref alive, ref lanes) : null;
        if (bridge == _legs.Length)
        {
            return alive.Sum(weights);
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

        if (falloff is not null)
        {
            Join(ahead!, back, _legs[bridge].Kernel!, falloff, weights);
        }

        return alive.Sum(weights);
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
                double[] image = new double[points.Dimension];
                for (int i = 0; i < points.Count; i++)
                {
                    if (alive.Has(i))
                    {
                        points.Write(i, map(before.PointAt(i)).CopyTo(image));
                    }
                }
            }

            leg.To.Weigh(points, ref alive, weights);
        }

        return points;
    }
}
