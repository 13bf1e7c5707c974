using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace PointPatterns.Tests;

public class VariateTests
{
    private const int Size = 100_000;

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-7, 1e6)]
    [InlineData(-1e-300, 1e-300)]
    public void UniformsAreUniform(double low, double high)
    {
        double[] values = Many(Sampler.Uniform(low, high));
        Assert.InRange(values.Min(), low, high);
        Assert.InRange(values.Max(), low, high);
        Chance.Explains(PValue.OfUniform(values.Select(x => (x - low) / (high - low))));
    }

    [Fact]
    public void UniformsHaveFiftyTwoFairBits()
    {
        long[] words = [.. Many(Sampler.Uniform(0, 1), 5000).Select(u => (long)Math.ScaleB(u, 52))];
        Chance.Explains(FairBits(words, 52));
        Chance.CannotExplain(FairBits([.. words.Select(word => (long)(float)word)], 52));
    }

    [Fact]
    public void NormalsAreNormalFarIntoTheTails()
    {
        static double Fit(double[] values) =>
            PValue.OfDistribution(values, x => Normal.CDF(3, 2, x), Generate.LinearSpaced(41, -7, 13));
        double[] values = Many(Sampler.Normal(3, 2), 2_000_000);
        Chance.Explains(Fit(values));
        Chance.CannotExplain(Fit([.. values.Where(x => Math.Abs(x - 3) < 2 * 3.7)]));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(2.5)]
    [InlineData(1e200)]
    public void ExponentialsAreExponential(double rate) =>
        Chance.Explains(PValue.OfUniform(Many(Sampler.Exponential(rate)).Select(x => Math.Exp(-rate * x))));

    [Theory]
    [InlineData(0.05, 1)]
    [InlineData(0.5, 3)]
    [InlineData(0.999, 1)]
    [InlineData(1, 1e-5)]
    [InlineData(2.5, 7)]
    [InlineData(400, 0.1)]
    public void GammasAreGamma(double shape, double scale)
    {
        double[] values = Many(Sampler.Gamma(shape, scale));
        double Fit(double claimed) => PValue.OfUniform(values.Select(x => GammaCdf(claimed, x / scale)));
        Chance.Explains(Fit(shape));
        Chance.CannotExplain(Fit(1.1 * shape));
    }

    // Almost half of these values underflow to 0.
    [Fact]
    public void GammasOfTinyShapeAreRightDownToTheSmallestDouble() => Chance.Explains(PValue.OfDistribution(
        Many(Sampler.Gamma(0.001, 1)),
        x => GammaCdf(0.001, x),
        [1e-320, 1e-300, 1e-200, 1e-100, 1e-30, 1e-10, 1e-3, 0.1, 1, 3]));

    [Fact]
    public void GammasOfHugeShapeAreNormal() =>
        Chance.Explains(PValue.OfUniform(Many(Sampler.Gamma(1e15, 1)).Select(x => Normal.CDF(1e15, Math.Sqrt(1e15), x))));

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.7)]
    [InlineData(9.99)]
    [InlineData(10)]
    [InlineData(15.5)]
    [InlineData(33)]
    [InlineData(800)]
    [InlineData(50_000)]
    public void PoissonCountsArePoisson(double mean) => Chance.Explains(PValue.OfPoissonCounts(Many(Sampler.Poisson(mean)), mean));

    [Fact]
    public void RoundedNormalsAreNotTakenForPoissonCounts() =>
        Chance.CannotExplain(PValue.OfPoissonCounts(Many(Sampler.Normal(33, Math.Sqrt(33)).Select(Math.Round)), 33));

    [Theory]
    [InlineData(3e9)]
    [InlineData(1e12)]
    [InlineData(1e15)]
    public void HugePoissonCountsAreNormal(double mean) => AssertNormalCounts(Sampler.Poisson(mean), mean, mean);

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(19, 0.5)]
    [InlineData(21, 0.5)]
    [InlineData(100, 0.97)]
    [InlineData(100, 0.35)]
    [InlineData(1000, 0.8)]
    [InlineData(100_000, 0.0002)]
    public void BinomialCountsAreBinomial(int trials, double probability)
    {
        double[] counts = Many(Sampler.Binomial(trials, probability));
        var cuts = PValue.CountCuts(trials * probability, trials * probability * (1 - probability));
        Assert.InRange(counts.Max(), 0, trials);
        Chance.Explains(PValue.OfDistribution(counts, cut => Binomial.CDF(probability, trials, cut), cuts));
        Chance.CannotExplain(PValue.OfDistribution(counts, cut => Binomial.CDF(0.9 * probability, trials, cut), cuts));
    }

    [Theory]
    [InlineData(1_000_000_000_000, 0.5)]
    [InlineData(1_000_000_000_000, 0.999)]
    [InlineData(5_000_000_000, 0.3)]
    public void HugeBinomialCountsAreNormal(long trials, double probability) =>
        AssertNormalCounts(Sampler.Binomial(trials, probability), trials * probability, trials * probability * (1 - probability));

    [Theory]
    [InlineData(-40)]
    [InlineData(-35)]
    public void RareOutcomesOfHugeBinomialsArePoisson(int exponent)
    {
        const long Trials = 1_000_000_000_000;
        double rare = Math.ScaleB(1, exponent);
        Chance.Explains(PValue.OfPoissonCounts(Many(Sampler.Binomial(Trials, rare)), Trials * rare));
        Chance.Explains(PValue.OfPoissonCounts(Many(Sampler.Binomial(Trials, 1 - rare).Select(k => Trials - k)), Trials * rare));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.001)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void BernoulliTrialsSucceedAtTheirRate(double probability) =>
        Chance.Explains(PValue.OfShare(Sampler.Bernoulli(probability).Draw(Draws.Seed, Size), success => success, probability));

    [Theory]
    [InlineData(1)]
    [InlineData(1e-300)]
    [InlineData(2.5e307)]
    public void CategoriesComeInProportionToTheirWeights(double unit)
    {
        double[] weights = [0, 1, 0, 6, 0.01, 2.99, 0];
        int[] drawn = Sampler.Categorical(weights.Select(weight => weight * unit)).Draw(Draws.Seed, Size);
        Chance.Explains(PValue.OfAll([.. weights.Select((weight, index) => PValue.OfShare(drawn, k => k == index, weight / 10))]));
    }

    [Fact]
    public void DegenerateCountsAreCertain()
    {
        Assert.Equal(0, Many(Sampler.Poisson(0), 100).Max());
        Assert.Equal(0, Many(Sampler.Binomial(0, 0.5), 100).Max());
        Assert.Equal(0, Many(Sampler.Binomial(1000, 0), 100).Max());
        Assert.Equal(1000, Many(Sampler.Binomial(1000, 1), 100).Min());
    }

    [Fact]
    public void VariatesAreValuesWithText()
    {
        static object[] Variates(double x) =>
        [
            Sampler.Uniform(0, x), Sampler.Normal(0, x), Sampler.Exponential(x), Sampler.Gamma(2, x), Sampler.Bernoulli(x),
            Sampler.Poisson(x), Sampler.Binomial(2, x), Sampler.Categorical([1, x]),
        ];
        Assert.Equal(Variates(0.5), Variates(0.5));
        Assert.Equal(16, Variates(0.5).Concat(Variates(0.25)).Concat(Variates(0.5)).Distinct().Count());
        Assert.Distinct(Variates(0.5).Concat(Variates(0.25)).Select(variate => variate.ToString()));
        Assert.Equal("gamma(2, 3)", Sampler.Gamma(2, 3).ToString());
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1.5)]
    public void BadParametersAreNamedWithTheirValues(double bad)
    {
        string text = bad == -1.5 ? "-1.5" : string.Empty;
        Refusal.OfArgument("high", () => Sampler.Uniform(0, bad), text);
        Refusal.OfArgument("standardDeviation", () => Sampler.Normal(0, bad), text);
        Refusal.OfArgument("rate", () => Sampler.Exponential(bad), text);
        Refusal.OfArgument("shape", () => Sampler.Gamma(bad, 1), text);
        Refusal.OfArgument("scale", () => Sampler.Gamma(1, bad), text);
        Refusal.OfArgument("probability", () => Sampler.Bernoulli(bad), text);
        Refusal.OfArgument("mean", () => Sampler.Poisson(bad), text);
        Refusal.OfArgument("probability", () => Sampler.Binomial(1, bad), text);
        Refusal.OfArgument("weights", () => Sampler.Categorical([1, bad]), text);
    }

    [Fact]
    public void ParametersOutOfRangeAreRefused()
    {
        Refusal.OfArgument("mean", () => Sampler.Normal(double.NaN, 1));
        Refusal.OfArgument("mean", () => Sampler.Poisson(1e30));
        Refusal.OfArgument("rate", () => Sampler.Exponential(0));
        Refusal.OfArgument("probability", () => Sampler.Bernoulli(1.5), "1.5");
        Refusal.OfArgument("trials", () => Sampler.Binomial(-1, 0.5), "-1");
        Refusal.OfArgument("weights", () => Sampler.Categorical([]));
        Refusal.OfArgument("weights", () => Sampler.Categorical([0, 0]));
    }

    private static double[] Many(Sampler<double> variate, int count = Size) => variate.Draw(Draws.Seed, count);

    private static double[] Many(Sampler<long> variate, int count = Size) => Many(variate.Select(k => (double)k), count);

    // Math.NET takes arguments below 1e-15 for 0. Near 0, the first term of the series is enough.
    private static double GammaCdf(double shape, double x) =>
        x < 1e-9 ? Math.Pow(x, shape) / SpecialFunctions.Gamma(shape + 1) : SpecialFunctions.GammaLowerRegularized(shape, x);

    private static double FairBits(long[] words, int bits) =>
        PValue.OfAll([.. Enumerable.Range(0, bits).Select(bit => PValue.OfShare(words, word => (word >> bit & 1) == 1, 0.5))]);

    // With a variance near 1e9 or more, the skew changes the tails that are judged by less than 0.1 % of their size.
    private static void AssertNormalCounts(Sampler<long> variate, double mean, double variance)
    {
        long[] counts = variate.Draw(Draws.Seed, Size);
        Chance.Explains(PValue.OfUniform(counts.Select(count => Normal.CDF(mean, Math.Sqrt(variance), count))));
        Chance.Explains(FairBits(counts, 8));
    }
}
