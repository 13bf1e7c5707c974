namespace PointPatterns.Tests;

public class HardCoreTests
{
    [Theory]
    [InlineData("poisson(200).hardCore(0.05)", "unitSquare", 100.855905)]
    [InlineData("poisson(200).hardCore(0.05, removeBoth)", "rectangle(-3, -2, 5, 6)", 41.575915)]
    [InlineData("poisson(500).hardCore(0.1)", "box((0, 0, 0), (1, 1, 1))", 209.333780)]
    [InlineData("poisson(30).hardCore(1.5707963267948966)", "sphere((1, 2, 3), 1)", 2)]
    public void TheMeanIsMaterns(string text, string region, double mean)
    {
        (PointProcess process, Region window) = (PointProcess.Parse(text), Region.Parse(region));
        double[] counts = process.Counts(window, Draws.Seed);
        Assert.Equal(mean, Theory.MeanCount(process, window)!.Value, 1e-5);
        Chance.Explains(PValue.OfMean(counts, mean, mean));
        Chance.CannotExplain(PValue.OfMean(counts, mean + 0.3 * Math.Sqrt(mean), mean));
    }

    [Theory]
    [InlineData("interval(-40, 3)", 0.02)]
    [InlineData("disk((5e6, 4e7), 1)", 0.03)]
    [InlineData("box((0, 0, 0, 0, 0, 0, 0), (1, 1, 1, 1, 1, 1, 1))", 0.3)]
    [InlineData("sphere((1, 2, 3), 2)", 0.1)]
    [InlineData("LINESTRING(0 0, 30 4, 3 5)", 0.03)]
    public void TheSurvivorsAreThoseOfBruteForce(string region, double radius)
    {
        Region window = Region.Parse(region);
        PointPattern all = PointProcess.Binomial(1100, window).Mark("size", Sampler.Uniform(0, 1)).Sample(window, Draws.Seed);
        double[][] points = [.. all.Select(point => point.ToArray())];
        PointPattern lonely = all.Filter(i => points.Count(other => window.Space.Distance(points[i], other) < radius) == 1);
        Assert.InRange(lonely.Count, 1, all.Count - 1);
        Assert.Equal(lonely, PointProcess.Fixed(all).HardCore(radius, HardCoreRule.RemoveBoth).Sample(window, Draws.Seed));
    }

    [Fact]
    public void PointsJustTheRadiusApartDoNotConflict()
    {
        PointPattern pair = PointPattern.Create(Region.UnitSquare, [new Point(0, 0), new Point(0.75, 0)]);
        Assert.Equal(pair, PointProcess.Fixed(pair).HardCore(0.75).Sample(Region.UnitSquare, Draws.Seed));
    }
}
