namespace PointPatterns;

/// <summary>The variance and the void probability of a count. Both add up over independent parts.</summary>
internal static class CountLaw
{
    /// <summary>If less than this share of the trials is lost, it is quicker to count those.</summary>
    private const double FewLost = 0.005;

    public static double? Variance(PointProcess process, Demand demand)
    {
        if (process.Strands(demand) is null)
        {
            return null;
        }

        IReadOnlyList<PointProcess> parts = process.Covariance(demand.Space) is null ? process.Parts() : [process];
        return Estimate.Sum(DoubtfulFirst(parts, demand), part => VarianceOfPart(part, demand))?.IfAccurate;
    }

    public static double? LogVoid(PointProcess process, Demand demand)
    {
        if (process.Strands(demand) is null)
        {
            return null;
        }

        IReadOnlyList<PointProcess> parts = process.IsPoissonInLaw() == true ? [process] : process.Parts();
        Estimate? total = Estimate.Sum(
            DoubtfulFirst(parts, demand), part => LogVoidOfPart(part, demand, 0.99 * Estimate.Accuracy / parts.Count));

        // Below e^-746, a double is 0.
        return total is { } log && (log.Error <= Estimate.Accuracy || log.Value + log.Error < -746) ? log.Value : null;
    }

    /// <summary>Poisson and binomial parts always have a formula, so their work can wait until the others have one too.</summary>
    private static IEnumerable<PointProcess> DoubtfulFirst(IEnumerable<PointProcess> parts, Demand demand) =>
        parts.OrderBy(part => part.IsPoissonInLaw() == true || TrialsOf(Unwrap(part, demand, _ => false).Core) is not null);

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
            double Variance(double mean) => Math.Max(0, mean * (1 - mean / trials));
            double Slope(Estimate mean) => Math.Abs(1 - 2 * mean.Value / trials) + mean.Error / trials;
            return Inside(strands, trials, rough => Estimate.Accuracy * Variance(rough.Value) / Math.Max(0.1, Slope(rough))) is { } count
                ? new Estimate(Variance(count.Value), count.Error * Slope(count))
                : null;
        }

        if (strands is [{ Points: not null } strand] && core is FixedProcess)
        {
            return ChancesOf(strand) is { } chances ? new Estimate(chances.Sum(p => p * (1 - p)), 0) : null;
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

        PointProcess core = Unwrap(part, demand, _ => false).Core;
        if (TrialsOf(core) is { } trials)
        {
            double LeastMiss(Estimate mean) => Math.Max(0, 1 - (mean.Value + mean.Error) / trials);
            return Inside(strands, trials, rough => allowed * LeastMiss(rough)) is { } count
                ? new Estimate(trials * Math.Log(Math.Max(0, 1 - count.Value / trials)), Interval.Times(count.Error, 1 / LeastMiss(count)))
                : null;
        }

        if (strands is [{ Points: not null } fixedPoints] && core is FixedProcess)
        {
            return ChancesOf(fixedPoints) is { } chances ? new Estimate(chances.Sum(p => Math.Log(1 - p)), 0) : null;
        }

        return SeenClusters.Of(part, demand, allowed)?.Times(-1);
    }

    /// <summary>The mean number of independent trials that end inside. A rough one tells how much its error will matter.</summary>
    private static Estimate? Inside(IReadOnlyList<Strand> strands, int trials, Func<Estimate, double> allowed)
    {
        Estimate? mean = MeanMeasure.Within(strands, 30 * Estimate.Accuracy);
        if (mean is not { } rough || rough.Error <= allowed(rough))
        {
            return mean;
        }

        return rough.Value > (1 - FewLost) * trials && strands is [var only]
            && Escapes.Mass(only, value => allowed(new Estimate(value, 0))) is { } near
            && near.Error <= allowed(near) + Demand.MissedPoints / 2
            ? near
            : MeanMeasure.Sum(strands, 0.9 * allowed(rough));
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

    private static IEnumerable<double>? ChancesOf(Strand strand) => PointMasses.Of(strand)?.Select(mass => Math.Clamp(mass, 0, 1));
}
