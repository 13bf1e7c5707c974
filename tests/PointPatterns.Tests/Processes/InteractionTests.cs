namespace PointPatterns.Tests;

public class InteractionTests
{
    private static readonly Region Square = Region.UnitSquare;

    [Theory]
    [InlineData("strauss(2, 0.5, 2, rectangle(0, 1, 0, 1))")]
    [InlineData("gibbs(2, 0.5, 2, rectangle(0, 1, 0, 1), 100)")]
    public void WhenAllPairsInteractTheCountHasItsKnownLaw(string text)
    {
        PointPattern[] patterns = Draw(PointProcess.Parse(text), Square, 6000);
        HasMean(0.239386, patterns.Select(pattern => pattern.Count == 0 ? 1.0 : 0));
        HasMean(1.087529, patterns.Select(pattern => (double)pattern.Count));
    }

    [Theory]
    [InlineData(0.5, 74.71, 0.05, 57.3, 0.6)]
    [InlineData(0, 59.81, 0.04, 37.6, 0.4)]
    public void StraussHasTheReferenceMoments(double gamma, double mean, double meanError, double variance, double varianceError)
    {
        PointPattern[] patterns = Draw(PointProcess.Strauss(100, gamma, 0.05, Square), Square, 1500);
        HasMean(mean, patterns.Select(pattern => (double)pattern.Count), meanError);
        HasMean(variance, patterns.Select(pattern => Math.Pow(pattern.Count - mean, 2)), varianceError);
    }

    [Fact]
    public void StraussAndGibbsHaveTheSameLaw() => Chance.Explains(Laws.SameLaw(
        PointProcess.Strauss(20, 0.3, 0.15, Square).In(Square),
        PointProcess.Gibbs(Field.Constant(20), _ => 0.3, 0.15, Square, 1000).In(Square),
        Chance.Options with { Replicates = 500 }).Run(Draws.Seed).PValue);

    [Theory]
    [InlineData("interval(5, 15)", 2, 0.4)]
    [InlineData("box((0, 0, 0), (1, 2, 3))", 4, 0.45)]
    [InlineData("sphere((0, 0, 0), 1)", 0.6, 1.5)]
    public void StraussMeetsTheGeorgiiNguyenZessinIdentity(string text, double beta, double radius)
    {
        var region = Region.Parse(text);
        MeetsIdentity(PointProcess.Strauss(beta, 0.4, radius, region), region, Field.Constant(beta), r => r <= radius ? 0.4 : 1);
    }

    [Fact]
    public void GibbsMeetsTheGeorgiiNguyenZessinIdentity()
    {
        var (activity, region) = (Field.Parse("10 * x"), Region.Rectangle(0, 2, 0, 1));
        var process = PointProcess.Gibbs(activity, "if(r < 0.1, 0, 3 * r)", 0.25, region, 800);
        MeetsIdentity(process, region, activity, r => r < 0.1 ? 0 : r <= 0.25 ? 3 * r : 1);
        Assert.Contains("if(r < 0.1, 0, 3", process.ToString(), StringComparison.Ordinal);
        Assert.Equal(process, PointProcess.Parse(process.ToString()));
    }

    [Fact]
    public void AHardCoreHoldsFromTheStart()
    {
        Point[] points = [.. Draw(PointProcess.Gibbs(Field.Constant(1e6), "0", 0.05, Square, 2000), Square, 1)[0]];
        Assert.InRange(points.Length, 100, 500);
        Assert.All(points, point => Assert.Single(points, other => other.DistanceTo(point) <= 0.05));
    }

    [Fact]
    public void BadInteractionsAreRefused()
    {
        Assert.Throws<FormatException>(() => Gibbs("x * r"));
        Assert.Throws<SamplingException>(() => Gibbs("r - 1").Run(Draws.Seed));
        Assert.Throws<SamplingException>(() => Gibbs("sqrt(r - 1)").Run(Draws.Seed));
        Assert.Throws<SamplingException>(() => Gibbs("2").Run(Draws.Seed, new RunOptions { MaxPoints = 200 }));

        static Sampler<PointPattern> Gibbs(string formula) => PointProcess.Gibbs(Field.Constant(50), formula, 0.2, Square, 10_000).In(Square);
    }

    [Fact]
    public void ACrowdedStraussPointsToGibbs() => Assert.Contains(
        "Gibbs",
        Assert.Throws<SamplingException>(() => Draw(PointProcess.Strauss(2000, 0, 2, Square), Square, 1)).Message,
        StringComparison.Ordinal);

    /// <summary>The expected count is the integral of the expected conditional intensity.</summary>
    private static void MeetsIdentity(PointProcess process, Region region, Field activity, Func<double, double> interaction)
    {
        PointPattern[] probes = Draw(PointProcess.Binomial(20, region), region, 1600)[800..];
        HasMean(0, Draw(process, region, 800).Zip(probes, (pattern, places) => pattern.Count - region.Measure * places.Average(place =>
            pattern.Aggregate(activity.At(place), (product, point) =>
                product * interaction(region.Space.Distance(place.ToArray(), point.ToArray()))))));
    }

    private static PointPattern[] Draw(PointProcess process, Region window, int count)
    {
        Sampler<PointPattern> sampler = process.In(window);
        return [.. Enumerable.Range(0, count).Select(i => sampler.Run(Draws.Seed.Child(i)))];
    }

    private static void HasMean(double expected, IEnumerable<double> sample, double referenceError = 0)
    {
        double[] values = [.. sample];
        double mean = values.Average(), variance = values.Average(value => Math.Pow(value - mean, 2)) / (values.Length - 1);
        Assert.Equal(expected, mean, 4.5 * Math.Sqrt(variance + referenceError * referenceError));
    }
}
