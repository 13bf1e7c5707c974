namespace PointPatterns;

/// <summary>The mean number of Poisson clusters that reach a zone, which is minus the logarithm of its void probability.</summary>
internal static class SeenClusters
{
    /// <summary>The mean number of Poisson ancestors with a descendant in the zone, through any number of generations.</summary>
    public static Estimate? ByQuadrature(PointProcess process, Demand demand, double allowed)
    {
        List<Lineage.Generation> generations = [];
        while (process is Transformed node and not Mapped && (node.IsPointwise || node is Clustered)
            && process.Traits is not { IsPoisson: true, IsStationary: true })
        {
            Demand asked = node.AskOfSource(demand);
            if (node is Clustered heap && (heap.Kernel.Scale == 0 || demand.Zone.AsRegion is SphereRegion)
                && generations.Count == 0 && demand.Filters.IsEmpty)
            {
                // Children that can't leave the zone only thin their parents.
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

        var lineage = new Lineage([.. generations], ancestors.Home);
        return (BallLineage.Seen(lineage) is { } radial && radial.Error <= Allowed(radial.Value) ? radial : lineage.Seen(Allowed))
            ?.Times(ancestors.Scale);
    }

    /// <summary>
    /// A displacement right after a step of its own family only lengthens that step. Otherwise the two may change places, and
    /// lattices need a uniform step after a Cauchy one.
    /// </summary>
    private static void MergeDisplacement(List<Lineage.Generation> generations)
    {
        if (generations is not [.., { Offspring.IsOne: true, Stop.Zone.Space.IsSolid: true } later, { Stop.Factors: [] } earlier]
            || earlier.Stop.Zone.Unpadded.Any())
        {
            return;
        }

        if (earlier.Kernel is UniformKernel && later.Kernel is CauchyKernel)
        {
            (generations[^2], generations[^1]) = (later with { Kernel = earlier.Kernel }, earlier with { Kernel = later.Kernel });
        }
        else if (earlier.Kernel.Plus(later.Kernel) is { } both)
        {
            generations.RemoveAt(generations.Count - 1);
            generations[^1] = new(earlier.Offspring, both, earlier.Keep * later.Keep, later.Stop);
        }
    }

    /// <summary>The mean number of clusters with a point in the zone: ∫ λ(z)·(1 − G(1 − P(z + step ∈ zone))) dz.</summary>
    public static Estimate? ByWalks(Strand parents, Clustered clusters, Demand demand, double allowed)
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
}
