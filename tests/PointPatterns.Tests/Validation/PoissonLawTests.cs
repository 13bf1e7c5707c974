namespace PointPatterns.Tests;

public class PoissonLawTests
{
    private static readonly Region Left = Region.Rectangle(0, 0.5, 0, 1);
    private static readonly Region Right = Region.Rectangle(0.5, 1, 0, 1);

    [Theory]
    [InlineData("0")]
    [InlineData("0.02")]
    [InlineData("100 * x")]
    public void APoissonProcessObeysThemAll(string intensity) =>
        Assert.All(PValues(PointProcess.Poisson(Field.Parse(intensity))), Chance.Explains);

    [Fact]
    public void AFixedCountBreaksThemAll() => Assert.All(PValues(PointProcess.Binomial(50, Region.UnitSquare)), Chance.CannotExplain);

    [Fact]
    public void WideClustersBreakThemAll() => Assert.All(PValues(PointProcess.Thomas(5, 10, 0.3)), Chance.CannotExplain);

    [Fact]
    public void RareLumpsAreNotPoisson() =>
        Chance.CannotExplain(Laws.MeanEqualsVariance(PointProcess.Thomas(0.004, 10, 0.01).In(Region.UnitSquare)).Run(Draws.Seed).PValue);

    private static IEnumerable<double> PValues(PointProcess process)
    {
        Sampler<PointPattern> simulator = process.In(Region.UnitSquare);
        Sampler<Verdict>[] laws =
        [
            Laws.MeanEqualsVariance(simulator), Laws.Splitting(simulator, 0.3), Laws.Splitting(simulator, Field.Parse("y")),
            Laws.IndependentCounts(simulator, Left, Right),
        ];
        return laws.Select(law => law.Run(Draws.Seed).PValue);
    }
}
