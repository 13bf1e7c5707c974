namespace PointPatterns;

/// <summary>The variance and the void probability of a count. Both add up over independent parts.</summary>
internal static class CountLaw
{
    public static double? Variance(PointProcess process, Demand demand)
    {
        if (process.Strands(demand) is null)
        {
            return null;
        }

        Estimate? total = default(Estimate);
        foreach (PointProcess part in process.Covariance(demand.Space) is null ? process.Parts() : [process])
        {
            total = total is null ? null : total + VarianceOfPart(part, demand);
        }

        return total?.IfAccurate;
    }

    public static double? LogVoid(PointProcess process, Demand demand)
    {
        if (process.Strands(demand) is null)
        {
            return null;
        }

        IReadOnlyList<PointProcess> parts = process.IsPoissonInLaw() == true ? [process] : process.Parts();
        Estimate? total = default(Estimate);
        foreach (PointProcess part in parts)
        {
            total = total is null ? null : total + LogVoidOfPart(part, demand, 0.99 * Estimate.Accuracy / parts.Count);
        }

        // Below e^-746, a double is 0.
        return total is { } log && (log.Error <= Estimate.Accuracy || log.Value + log.Error < -746) ? log.Value : null;
    }

    private static Estimate? VarianceOfPart(PointProcess part, Demand demand)
    {
        IReadOnlyList<Strand> strands = part.Strands(demand)!;
        if (part.IsPoissonInLaw() == true)
        {
            return MeanMeasure.Sum(strands);
        }

        (PointProcess core, Demand asked, bool moved) = Unwrap(part, demand, node => node.Covariance(demand.Space) is not null);
        if (TrialsOf(core) is { } trials)
        {
            // n·p·(1 − p). Near p = 1 the error of the mean counts for more, so it is made again, finer.
            Estimate? inside = MeanMeasure.Sum(strands);
            if (inside is { Error: > 0 } rough)
            {
                inside = MeanMeasure.Sum(strands, 0.9 * Estimate.Accuracy * rough.Value * (1 - rough.Value / trials));
            }

            return inside is { } count ? new Estimate(Math.Max(0, count.Value * (1 - count.Value / trials)), count.Error) : null;
        }

        if (strands is [{ Points: { } points } strand] && core is FixedProcess)
        {
            return ChancesOf(strand, points) is { } chances ? new Estimate(chances.Sum(p => p * (1 - p)), 0) : null;
        }

        if (moved || PairLaw.Of(core, asked) is not { } pairs || MeanMeasure.Sum(strands) is not { } mean)
        {
            return null;
        }

        double keep = asked.Keep;
        return keep == 0 ? mean : mean + pairs.Integrate(Strand.Stop.Of(asked), 0.9 * mean.Value / keep / keep)?.Times(keep * keep);
    }

    private static Estimate? LogVoidOfPart(PointProcess part, Demand demand, double allowed)
    {
        IReadOnlyList<Strand> strands = part.Strands(demand)!;
        if (part.IsPoissonInLaw() == true)
        {
            return MeanMeasure.Sum(strands, allowed)?.Times(-1);
        }

        (PointProcess core, Demand asked, bool moved) = Unwrap(part, demand, _ => false);
        if (TrialsOf(core) is { } trials)
        {
            if (MeanMeasure.Sum(strands, allowed / 4) is not { } count)
            {
                return null;
            }

            double miss = Math.Max(0, 1 - count.Value / trials), leastMiss = Math.Max(0, 1 - (count.Value + count.Error) / trials);
            return new Estimate(trials * Math.Log(miss), Interval.Times(count.Error, 1 / leastMiss));
        }

        if (strands is [{ Points: { } points } fixedPoints] && core is FixedProcess)
        {
            return ChancesOf(fixedPoints, points) is { } chances ? new Estimate(chances.Sum(p => Math.Log(1 - p)), 0) : null;
        }

        if (ByQuadrature(part, demand, allowed) is { } seen)
        {
            return seen.Times(-1);
        }

        if (moved || core is not Clustered clusters || clusters.Source.IsPoissonInLaw() != true)
        {
            return null;
        }

        IReadOnlyList<Strand> sources = clusters.StrandsOfParents(asked)!;
        return sources.Select(parents => ClustersSeen(parents, clusters, asked, allowed / sources.Count))
            .Aggregate((sum, next) => sum + next)?.Times(-1);
    }

    /// <summary>The mean number of Poisson ancestors with a descendant in the zone, through any number of generations.</summary>
    private static Estimate? ByQuadrature(PointProcess process, Demand demand, double allowed)
    {
        List<Lineage.Generation> generations = [];
        while (process is Transformed node and not Mapped && (node.IsPointwise || node is Clustered)
            && process.Traits is not { IsPoisson: true, IsStationary: true })
        {
            Demand asked = node.AskOfSource(demand);
            if (node is Clustered { Kernel.Scale: 0 } heap && generations.Count == 0 && demand.Filters.IsEmpty)
            {
                // Children that stay put only thin their parents.
                asked = asked with { Keep = heap.Offspring.ChanceOfAny(demand.Keep) };
            }
            else if (node is Clustered clusters && (clusters.Kernel.Scale > 0 || !node.IsPointwise))
            {
                generations.Add(new(clusters.Offspring, clusters.Kernel, demand.Keep, Strand.Stop.Of(demand)));
                MergeDisplacement(generations);
                asked = asked with { Keep = 1, Filters = [] };
            }

            (process, demand) = (node.Source, asked);
        }

        IReadOnlyList<Strand>? sources = process.IsPoissonInLaw() == true ? process.Strands(demand) : null;
        if (generations.Count == 0)
        {
            return sources is null ? null : MeanMeasure.Sum(sources, allowed);
        }

        if (sources is not [{ Legs: [], Points: null } ancestors])
        {
            return null;
        }

        if (ancestors.Scale == 0 || demand.Zone.Bounds.IsEmpty)
        {
            return default(Estimate);
        }

        double Allowed(double value) => Math.Max(allowed / ancestors.Scale, (value - 750 / ancestors.Scale) / 4);
        if (generations is [{ Kernel.Scale: > 0, Stop: { Factors: [], Zone.IsPadded: false } } only] && ancestors.Home.Factors.Length == 0
            && demand.Zone.Unpadded.All(limit => limit is SphereRegion && limit.Space == demand.Space)
            && MeanMeasure.TryOverlap([only.Stop.Zone], out Region? region) && RoundWindow.Of(region, only.Kernel) is { } round
            && round.Seen(only, region!.Measure) is var seen && seen.Error <= Allowed(seen.Value))
        {
            return seen.Times(ancestors.Scale);
        }

        return new Lineage([.. generations], ancestors.Home).Seen(Allowed)?.Times(ancestors.Scale);
    }

    /// <summary>A displacement right after a step of its own family only lengthens that step.</summary>
    private static void MergeDisplacement(List<Lineage.Generation> generations)
    {
        if (generations is [.., { Offspring.IsOne: true, Stop.Zone.Space.IsSolid: true } later, { Stop.Factors: [] } earlier]
            && !earlier.Stop.Zone.Unpadded.Any() && earlier.Kernel.Plus(later.Kernel) is { } both)
        {
            generations.RemoveAt(generations.Count - 1);
            generations[^1] = new(earlier.Offspring, both, earlier.Keep * later.Keep, later.Stop);
        }
    }

    /// <summary>The mean number of clusters with a point in the zone: ∫ λ(z)·(1 − G(1 − P(z + step ∈ zone))) dz.</summary>
    private static Estimate? ClustersSeen(Strand parents, Clustered clusters, Demand demand, double allowed)
    {
        double mean = clusters.Offspring.Mean * demand.Keep;
        double Seen(double chance) => clusters.Offspring.ChanceOfAny(demand.Keep * chance);
        Strand children = parents.Then(new Strand.Leg(Strand.Stop.Of(demand), clusters.Kernel));
        if (mean == 0 || parents.Scale == 0 || demand.Zone.Bounds.IsEmpty)
        {
            return default(Estimate);
        }

        if (demand.Zone.AsRegion is SphereRegion && demand.Filters.IsEmpty)
        {
            return MeanMeasure.Sum([parents], allowed)?.Times(Seen(1));
        }

        // Either sum over parents, or over children, each of which counts for its share of its cluster.
        if (Landing.Absorb(children, Seen) is not { } byParents)
        {
            return null;
        }

        Strand byChildren = Landing.Absorb(children, chance => chance > 1e-12 / mean ? Seen(chance) / (mean * chance) : 1)!.Then(
            children.Legs[^1], mean);
        var forward = StrandWalk.Forward(FromTheMiddle(byParents, demand.Zone.Bounds, clusters.Kernel));
        return new Race([.. forward, .. StrandWalk.Ways(byChildren)]).Run(value => Math.Max(allowed, value - 750), Race.FullWork / 4);
    }

    /// <summary>Parents that are even over all of space are reached by a wide Cauchy step from the middle of the window.</summary>
    private static Strand FromTheMiddle(Strand parents, Bounds window, Kernel kernel)
    {
        if (parents is not { Legs: [], Home: { Zone.IsEverywhere: true, Factors: [], Chance: { } chance } home })
        {
            return parents;
        }

        double[] middle = window.Center;
        Kernel wide = Kernel.Cauchy(window.Diameter / 2 + kernel.Scale);
        Func<double, double> density = wide.Density(middle.Length);
        return new Strand(parents.Scale, home with { Chance = null, ChanceCost = 0 }, PointTable.Of(middle))
            .Then(new Strand.Leg(home with { Chance = place => chance(place) / density(Euclid.Distance(place, middle)) }, wide));
    }

    /// <summary>Passes the operators that treat each point by itself, down to the node that makes points depend on each other.</summary>
    private static (PointProcess Core, Demand Asked, bool Moved) Unwrap(
        PointProcess process, Demand demand, Func<PointProcess, bool> isCore)
    {
        bool moved = false;
        while (!isCore(process) && process is Transformed { IsPointwise: true } node)
        {
            moved |= node is Clustered or Mapped;
            (process, demand) = (node.Source, node.AskOfSource(demand));
        }

        return (process, demand, moved);
    }

    private static int? TrialsOf(PointProcess core) => (core as BinomialProcess)?.Count ?? (core as WeightedBinomial)?.Count;

    private static IEnumerable<double>? ChancesOf(Strand strand, PointTable points) =>
        (strand.Moves ? Landing.Absorb(strand) : strand) is { Moves: false } still
        ? MeanMeasure.Weights(still.Home, points).Select(weight => Math.Clamp(weight * still.Scale, 0, 1))
        : null;
}
