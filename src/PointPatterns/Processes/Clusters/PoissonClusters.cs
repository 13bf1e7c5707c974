namespace PointPatterns;

/// <summary>
/// Plans clusters on Poisson parents, exactly and for every kernel. Parents within a pad of the zone are drawn directly, and the others
/// are found through their children by <see cref="DistantClusters"/>. Every pad gives the same law, so the cheapest is chosen.
/// </summary>
internal sealed class PoissonClusters(PointProcess parents, Demand ofParents, Brood brood, Zone zone)
{
    // Costs, in units of one child drawn directly.
    private const double ParentCost = 6;
    private const double CandidateCost = 60;
    private const double SiblingCost = 10;
    private const double NegligibleCost = 20_000;

    private readonly int _dimension = zone.Dimension;
    private readonly double _measure = zone.Cover!.Measure;

    /// <summary>The parents' fields are valid up to <paramref name="reach"/> from the zone, and no parent is sought beyond it.</summary>
    public Plan Prepare(double reach)
    {
        reach = parents.Traits.HasField ? reach : double.PositiveInfinity;
        Choice best = Cheapest(reach, false);
        if (!parents.Traits.IsStationary && best.Cost > NegligibleCost)
        {
            best = Cheapest(reach, true);
        }

        if (double.IsInfinity(best.Ceiling))
        {
            throw new SamplingException(
                $"{ofParents.GrownBy} needs a bound on its parents' intensity everywhere, and none was found for {parents.Summary()}. "
                + "Bound the parents with Within.");
        }

        List<Plan> parts = [];
        Zone? near = best.Pad is { } pad ? zone.Grow(pad) : null;
        if (near is not null)
        {
            parts.Add(
                new DirectClusters(parents.Prepare(ofParents with { Zone = near }), brood, zone, parents.Traits.Ceiling * brood.Mean, 0));
        }

        if (best.Candidates > 0 || near is null)
        {
            List<Stage> stages = Backtrace.Stages(parents, ofParents, best.Ceiling);
            Zone? valid = parents.Traits.HasField ? ofParents.Zone : null;
            parts.Add(new DistantClusters(best.Candidates, new(zone, best.Pad, near, valid), brood, stages, parents.Traits.Schema));
        }

        return parts.Count == 1 ? parts[0] : new JoinedPlan(parents.Traits.Schema, parts);
    }

    private Choice Cheapest(double reach, bool survey)
    {
        Choice best = Consider(null, reach, survey, 0);
        foreach (double pad in brood.Kernel.Pads(_dimension).Where(pad => pad < reach).Append(reach).Where(double.IsFinite))
        {
            double drawn = Interval.Times(parents.Traits.Ceiling, zone.CoverMeasure(pad));
            drawn = survey ? Math.Min(drawn, Survey(zone.Grow(pad))) : drawn;
            double nearCost = drawn * ofParents.Keep * (ParentCost + brood.Mean);
            if (nearCost > best.Cost)
            {
                break;
            }

            Choice choice = Consider(pad, reach, survey, nearCost);
            best = choice.Cost < best.Cost || double.IsInfinity(best.Ceiling) ? choice : best;
        }

        return best;
    }

    private Choice Consider(double? pad, double reach, bool survey, double nearCost)
    {
        double tail = pad is null ? 1 : pad >= reach ? 0 : brood.Kernel.Tail(_dimension, pad.Value);
        double ceiling = tail == 0 ? 0 : Interval.Times(survey ? CeilingBeyond(pad ?? 0) : parents.Traits.Ceiling, ofParents.Keep);
        double candidates = Interval.Times(Interval.Times(ceiling, brood.Mean * tail), _measure);
        double landing = Math.Exp(brood.Kernel.LogDensity(_dimension, pad ?? 0)) * _measure;
        double siblings = Math.Min(100, brood.Offspring.MeanSiblings * brood.Keep * (landing < 1 ? landing : 1));
        return new Choice(pad, ceiling, candidates, nearCost + candidates * (CandidateCost + SiblingCost * siblings));
    }

    /// <summary>A bound of the parents' intensity beyond the pad: outside a cube that the padded zone surely holds.</summary>
    private double CeilingBeyond(double pad)
    {
        Bounds all = parents.Traits.HasField ? ofParents.Zone.Bounds : Bounds.Everything(_dimension);
        double half = (pad - zone.Bounds.Diameter / 2) / Math.Sqrt(_dimension);
        double[] center = zone.Bounds.Center;
        return half <= 0 ? CeilingIn(all) : Enumerable.Range(0, _dimension).Max(axis => Math.Max(
            CeilingIn(all.With(axis, all.Min[axis], center[axis] - half)),
            CeilingIn(all.With(axis, center[axis] + half, all.Max[axis]))));
    }

    /// <summary>
    /// A rough upper estimate of the mean number of parents in a zone, from halving the boxes that seem to hold the most.
    /// </summary>
    private double Survey(Zone near)
    {
        var boxes = new PriorityQueue<Bounds, double>();
        Add(near.Bounds);
        for (int split = 0; split < 128 && boxes.TryDequeue(out Bounds? box, out _); split++)
        {
            (Bounds lower, Bounds upper) = box.Halve(box.WidestAxis);
            Add(lower);
            Add(upper);
        }

        return -boxes.UnorderedItems.Sum(item => item.Priority);

        void Add(Bounds box)
        {
            if (near.Classify(box) != Coverage.Outside)
            {
                boxes.Enqueue(box, -Interval.Times(CeilingIn(box), box.Volume));
            }
        }
    }

    private double CeilingIn(Bounds box) => box.IsEmpty ? 0 : parents.CeilingIn(box.Minus(ofParents.Offset));

    private readonly record struct Choice(double? Pad, double Ceiling, double Candidates, double Cost);
}
