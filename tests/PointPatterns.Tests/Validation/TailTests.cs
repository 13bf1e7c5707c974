using MathNet.Numerics.Distributions;

namespace PointPatterns.Tests;

public class TailTests
{
    [Theory]
    [InlineData(0, 30)]
    [InlineData(3, 0.02)]
    [InlineData(180, 100)]
    [InlineData(9500, 10_000)]
    public void PoissonAndBinomialTailsAreSumsOfTheirMasses(int k, double mean)
    {
        const int Trials = 20_000;
        IEnumerable<int> beyond = k < mean ? Enumerable.Range(0, k + 1) : Enumerable.Range(k, 1000);
        double p = mean / Trials;

        Assert.Equal(2, Tail.OfPoisson(k, mean, mean) / beyond.Sum(count => Poisson.PMF(mean, count)), 1e-8);
        Assert.Equal(2, Tail.OfBinomial(k, Trials, p, p) / beyond.Sum(count => Binomial.PMF(p, Trials, count)), 1e-8);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1.2)]
    [InlineData(3.0)]
    public void OverAllSignsNoLevelIsReachedTooOften(double growth)
    {
        const int Terms = 11;
        double[] values = [.. Enumerable.Range(0, 1 << Terms).Select(signs =>
        {
            var test = new SignFlipTest();
            for (int i = 0; i < Terms; i++)
            {
                test.Add((2 * (signs >> i & 1) - 1) * Math.Pow(growth, i));
            }

            return test.PValue();
        }).Order()];

        Assert.All(values, (value, rank) => Assert.True((rank + 1.0) / values.Length <= value * (1 + 1e-9)));
        Assert.InRange(values[0], 0, 0.05);
    }

    [Fact]
    public void OverAllWaysToShareOutATotalNoLevelOfDispersionIsReachedTooOften()
    {
        const int Total = 30;
        var outcomes = (from a in Enumerable.Range(0, Total + 1)
                        from b in Enumerable.Range(0, Total + 1 - a)
                        select (Chance: Binomial.PMF(1.0 / 3, Total, a) * Binomial.PMF(0.5, Total - a, b), P: PValueOf(a, b, Total - a - b))).ToArray();

        Assert.All(outcomes, level => Assert.True(outcomes.Where(other => other.P <= level.P).Sum(other => other.Chance) <= level.P + 1e-12));
        Assert.InRange(outcomes.Min(outcome => outcome.P), 0, 1e-3);
    }

    private static double PValueOf(params int[] counts)
    {
        var sample = new CountSample();
        Array.ForEach(counts, sample.Add);
        return sample.Dispersion("count").PValue;
    }
}
