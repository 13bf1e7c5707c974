namespace PointPatterns.Tests;

public class LineCoxTests
{
    // With λ lines and μ points per length in a unit disk, a line at distance p has Poisson(2μ√(1 − p²)) points. The second case
    // has fewer points than lines, and so takes the other plan.
    [Theory]
    [InlineData(5, 4, 197.392088, 1537.804954)]
    [InlineData(5, 0.6, 29.608813, 59.768103)]
    public void CountsInADiskHaveTheRightMoments(double lines, double perLength, double mean, double variance)
    {
        double m = 2 * perLength;
        double fourth = 2 * Math.PI * lines
            * (Math.Pow(m, 4) * 8 / 15 + 6 * Math.Pow(m, 3) * 3 * Math.PI / 16 + 7 * m * m * 2 / 3 + m * Math.PI / 4);
        Region disk = Region.Disk(new Point(5e6, 4e7), 1);
        double[] counts = PointProcess.OnLines(LineProcess.Poisson(lines), perLength).Counts(disk, Draws.Seed, 8000);
        Chance.Explains(PValue.OfMoments(counts, mean, variance, fourth));
        Chance.CannotExplain(PValue.OfMoments(PointProcess.Poisson(mean / Math.PI).Counts(disk, Draws.Seed, 8000), mean, variance, fourth));
    }

    [Theory]
    [InlineData("rectangle")]
    [InlineData("holed")]
    [InlineData("islands")]
    [InlineData("neighbors")]
    [InlineData("bitten")]
    public void TheIntensityIsRightInEveryWindow(string name) => Assert.All([0.3, 3], perLength =>
    {
        Region window = PlanarWindows.Named(name);
        PointProcess process = PointProcess.OnLines(LineProcess.Poisson(3), perLength);
        double mean = 3 * Math.PI * perLength * window.Measure, bound = mean * (1 + 10.1 * perLength);
        double[] counts = process.Counts(window, Draws.Seed, 1000);
        Chance.Explains(PValue.OfMean(counts, mean, bound));
        Chance.CannotExplain(PValue.OfMean(counts, 1.4 * mean, bound));
        Assert.All(process.Sample(window, Draws.Seed), point => Assert.True(window.Contains(point)));
    });

    [Fact]
    public void ItComposesWithoutEdgeEffects()
    {
        PointProcess process = PointProcess.OnLines(LineProcess.Poisson(5), 4).Translate(new Point(100, 0))
            .Cluster(Offspring.Poisson(2), Kernel.Uniform(0.3)).Thin(0.25);
        double mean = 10 * Math.PI * 5;
        double[] counts = process.Counts(PlanarWindows.Named("islands"), Draws.Seed, 1000);
        Chance.Explains(PValue.OfMean(counts, mean, 9 * mean));
        Chance.CannotExplain(PValue.OfMean(counts, 0.85 * mean, 9 * mean));
    }

    [Fact]
    public void ASliverCostsWhatItsAreaCosts()
    {
        // Ten million lines cross it, far more than MaxPoints allows.
        Region sliver = Region.Triangle(new Point(0, 0), new Point(1e6, 1e6), new Point(1e6, 1e6 + 1e-3));
        PointPattern points =
            PointProcess.OnLines(LineProcess.Poisson(5), 1).In(sliver).Run(Draws.Seed, new RunOptions { MaxPoints = 20_000 });
        Assert.InRange(points.Count / (5 * Math.PI * sliver.Measure), 0.9, 1.1);
    }
}
