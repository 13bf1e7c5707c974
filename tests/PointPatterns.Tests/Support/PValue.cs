using MathNet.Numerics;

namespace PointPatterns.Tests;

/// <summary>Two-sided p-values that are exact or conservative at every sample size. None relies on a normal limit.</summary>
internal static class PValue
{
    /// <summary>Bonferroni's bound for several checks together.</summary>
    public static double OfAll(params double[] pValues) => pValues.Any(double.IsNaN) ? double.NaN : pValues.Length * pValues.Min();

    /// <summary>Chernoff's bound for a binomial count.</summary>
    public static double OfBinomial(long hits, long trials, double probability) =>
        2 * Math.Exp(-Deviance(hits, trials * probability) - Deviance(trials - hits, trials * (1 - probability)));

    /// <summary>Chernoff's bound for a Poisson count.</summary>
    public static double OfPoisson(long count, double mean) => 2 * Math.Exp(-Deviance(count, mean));

    /// <summary>Independent trials each succeed with the given probability.</summary>
    public static double OfShare<T>(IReadOnlyCollection<T> trials, Func<T, bool> succeeds, double probability) =>
        OfBinomial(trials.Count(succeeds), trials.Count, probability);

    /// <summary>The values follow a distribution function, judged at cuts that were chosen without seeing them.</summary>
    public static double OfDistribution(double[] values, Func<double, double> cdf, IEnumerable<double> cuts) =>
        OfAll([.. cuts.Select(cut => OfBinomial(CountUpTo(values, cut), values.Length, Math.Clamp(cdf(cut), 0, 1)))]);

    /// <summary>The values are uniform on [0, 1], judged out to tails of 1e-5.</summary>
    public static double OfUniform(IEnumerable<double> values) =>
        OfDistribution(
            [.. values], u => u, [1e-5, 1e-4, 1e-3, 0.01, .. Generate.LinearSpaced(19, 0.05, 0.95), 0.99, 0.999, 0.9999, 0.99999]);

    /// <summary>Cuts between whole numbers, out to four standard deviations from the mean.</summary>
    public static IEnumerable<double> CountCuts(double mean, double variance) =>
        Generate.LinearSpaced(33, -4, 4).Select(z => Math.Floor(mean + z * Math.Sqrt(variance))).Where(cut => cut >= 0).Distinct();

    /// <summary>The counts are Poisson: their total, and their whole distribution.</summary>
    public static double OfPoissonCounts(double[] counts, double mean) => OfAll(
        OfPoisson((long)counts.Sum(), counts.Length * mean),
        OfDistribution(counts, cut => SpecialFunctions.GammaUpperRegularized(cut + 1, mean), CountCuts(mean, mean)));

    /// <summary>The values have the given mean, if their variance is at most the bound.</summary>
    /// <remarks>
    /// Catoni's bound: with ψ(x) = sign(x)·log(1 + |x| + x²/2), E exp(±ψ(t(X − mean))) ≤ exp(t²·variance/2) for every t.
    /// </remarks>
    public static double OfMean(double[] values, double mean, double varianceBound)
    {
        const double Exponent = 25;
        double t = Math.Sqrt(2 * Exponent / (values.Length * varianceBound));
        double sum = values.Select(value => t * (value - mean)).Sum(x => Math.Sign(x) * Math.Log(1 + Math.Abs(x) + x * x / 2));
        return 2 * Math.Exp(Exponent - Math.Abs(sum));
    }

    /// <summary>The values have the given mean and variance, if their fourth cumulant is at most the bound.</summary>
    public static double OfMoments(double[] values, double mean, double variance, double fourthCumulantBound) => OfAll(
        OfMean(values, mean, variance),
        OfMean([.. values.Select(value => (value - mean) * (value - mean))], variance, fourthCumulantBound + 2 * variance * variance));

    /// <summary>Fisher's exact test that being above the median in one coordinate says nothing about the other.</summary>
    public static double OfIndependence(IEnumerable<(double First, double Second)> sample)
    {
        var pairs = sample.ToArray();
        int total = pairs.Length;
        double firstMedian = pairs.Select(pair => pair.First).Order().ElementAt(total / 2);
        double secondMedian = pairs.Select(pair => pair.Second).Order().ElementAt(total / 2);
        int first = pairs.Count(pair => pair.First > firstMedian);
        int second = pairs.Count(pair => pair.Second > secondMedian);
        int both = pairs.Count(pair => pair.First > firstMedian && pair.Second > secondMedian);
        Assert.True(first > 0 && second > 0, "A constant sample can't show independence.");

        double Mass(int k) => Math.Exp(SpecialFunctions.BinomialLn(first, k)
            + SpecialFunctions.BinomialLn(total - first, second - k) - SpecialFunctions.BinomialLn(total, second));
        return 2 * Math.Min(Enumerable.Range(0, both + 1).Sum(Mass), Enumerable.Range(both, first - both + 1).Sum(Mass));
    }

    private static double Deviance(double count, double mean) => count == 0 ? mean : count * Math.Log(count / mean) - count + mean;

    private static int CountUpTo(double[] values, double cut)
    {
        int count = 0;
        foreach (double value in values)
        {
            count += value <= cut ? 1 : 0;
        }

        return count;
    }
}
