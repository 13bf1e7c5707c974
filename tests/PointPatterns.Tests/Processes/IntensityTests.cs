using MathNet.Numerics;

namespace PointPatterns.Tests;

public class IntensityTests
{
    private static readonly Region Square = Region.UnitSquare;

    [Theory]
    [MemberData(nameof(KnownIntensities.All), MemberType = typeof(KnownIntensities))]
    public void CountsArePoissonWithTheIntegralAsTheirMean(string formula, string region, double mean)
    {
        Region window = Region.Parse(region);
        PointProcess process = PointProcess.Poisson(Field.Parse(formula));
        PointPattern[] patterns = process.In(window).Draw(Draws.Seed, 1500);
        double[] counts = [.. patterns.Select(pattern => (double)pattern.Count)];
        Chance.Explains(PValue.OfPoissonCounts(counts, mean));
        Chance.CannotExplain(PValue.OfPoissonCounts(counts, 0.95 * mean));
        Assert.All(patterns.Take(50), pattern => Assert.Equal(pattern.Count, pattern.CountIn(window)));
    }

    [Theory]
    [InlineData(KnownIntensities.Needle, 80)]
    [InlineData(KnownIntensities.Ridge, 10_000)]
    public void NarrowFeaturesNeedFewCandidates(string formula, long candidates) =>
        Assert.NotEmpty(
            PointProcess.Poisson(Field.Parse(formula)).In(Square).Run(Draws.Seed, new RunOptions { MaxPoints = 2 * candidates }));

    [Theory]
    [InlineData(KnownIntensities.OnePeak, -1, new double[] { 100, 0, 0, 0.5 })]
    [InlineData(KnownIntensities.TwoPeaks, -1, new double[] { 80, -0.5, -0.5, 0.5, 100, 0.5, 0.5, 0.5 })]
    [InlineData(KnownIntensities.HiddenPeak, -1, new double[] { 80, -0.5, -0.5, 0.5, 400, 0.5, 0.5, 0.1 })]
    [InlineData(KnownIntensities.Spike, 0, new double[] { 50, 0, 0, 1e5, 1e6, 0.31337, 0.7211, 0.002 })]
    [InlineData(KnownIntensities.Needle, 0, new double[] { 20, 0, 0, 1e5, 1e11, 0.31337, 0.7211, 1e-5 })]
    public void PointsFollowThePeaks(string formula, double min, double[] peaks)
    {
        static double Along(double center, double width, double from, double to) =>
            width * Math.Sqrt(Math.PI) / 2 * (SpecialFunctions.Erf((to - center) / width) - SpecialFunctions.Erf((from - center) / width));
        double Below(double x, double y) =>
            peaks.Chunk(4).Sum(peak => peak[0] * Along(peak[1], peak[3], min, x) * Along(peak[2], peak[3], min, y));
        PointPattern points = PointProcess.Poisson(2000 * Field.Parse(formula)).Sample(Region.Rectangle(min, 1, min, 1), Draws.Seed);
        double[] steps = [-1.3, -0.4, 0.2, 0.9];
        Chance.Explains(PValue.OfAll([..
            from dx in steps
            from dy in steps
            let corner = new Point(Math.Min(1, peaks[^3] + dx * peaks[^1]), Math.Min(1, peaks[^2] + dy * peaks[^1]))
            select PValue.OfPoisson(points.CountIn(Region.Box(new Point(min, min), corner)), 2000 * Below(corner.X, corner.Y))]));
    }

    [Theory]
    [InlineData("100 * (x + y) - 1e-4", "negative")]
    [InlineData("50 - 1e6 * exp(-((x - 0.3)^2 + (y - 0.7)^2) / 1e-12)", "negative")]
    [InlineData("sqrt((x - 0.3)^2 + (y - 0.7)^2 - 1e-10)", "NaN")]
    [InlineData("1 / x", "unbounded")]
    [InlineData("1 / sqrt((x - 0.3)^2 + (y - 0.7)^2)", "unbounded")]
    [InlineData("1 / abs(x - y)", "unbounded")]
    [InlineData("-log(y)", "unbounded")]
    [InlineData("z", "dimension")]
    public void ABadIntensityIsFoundWithoutAPointFallingThere(string formula, string mention) =>
        Refusal.OfSampling(PointProcess.Poisson(Field.Parse(formula)).Thin(0), mention);

    [Fact]
    public void AFieldMustBeValidAsFarAsLaterStepsReach()
    {
        PointProcess slope = PointProcess.Poisson(Field.Parse("100 * (x + 0.1)"));
        Refusal.OfSampling(slope.Displace(Kernel.Uniform(0.11)), "Within");
        Refusal.OfSampling(slope.Displace(Kernel.Gaussian(0.03)), "larger than the window");
        Refusal.OfSampling(slope.Displace(Kernel.Cauchy(1e-4)), "Within");
        Refusal.OfSampling(PointProcess.Poisson(Field.Parse("x^2")).Displace(Kernel.Cauchy(1e-4)), "Within");
        Refusal.OfSampling(PointProcess.Poisson(0).Thin(Field.Parse("1.001 * x")), "from 0 to 1");
        Chance.Explains(PValue.OfPoissonCounts(slope.Displace(Kernel.Uniform(0.1)).Counts(Square, Draws.Seed), 60));
        Chance.Explains(PValue.OfPoissonCounts(slope.Displace(Kernel.Gaussian(0.01)).Counts(Square, Draws.Seed), 60));
        PointProcess dome = PointProcess.Poisson(Field.Parse("40 * (1 - x^2 - y^2)")).Displace(Kernel.Uniform(0.2));
        Chance.Explains(
            PValue.OfPoissonCounts(dome.Counts(Region.Disk(new Point(0, 0), 0.8), Draws.Seed), 40 * Math.PI * 0.64 * (1 - 0.32 - 0.02)));
    }

    [Theory]
    [InlineData(0.3, 1e-5)]
    [InlineData(-40, 1e-5)]
    [InlineData(1.5, 0.05)]
    public void CauchyStepsFromAPeakOnABackgroundAreExact(double center, double width)
    {
        // The steps' distribution function, averaged over the peak.
        double Landing(double u) => (Math.Atan((1 - center - width * u) / 2) - Math.Atan((-center - width * u) / 2)) / Math.PI;
        double mean = 5 + 300 * Integrate.OnClosedInterval(u => Math.Exp(-u * u) * Landing(u), -7, 7);
        PointProcess process = PointProcess.Poisson(Field.Of(p => 5 + 300 / width * Math.Exp(-Math.Pow((p.X + 1 - center) / width, 2))))
            .Translate(new Point(1)).Displace(Kernel.Cauchy(2));
        Chance.Explains(PValue.OfPoissonCounts(process.Counts(Region.Interval(0, 1), Draws.Seed), mean));
    }

    [Fact]
    public void FunctionsAndRastersAreCheckedWhereTheyAreNeeded()
    {
        double[,] cells =
        {
            { 20, double.NaN },
            { 100, 7 },
        };
        Field raster = Field.Raster(Region.Rectangle(0, 1, 0, 2), cells);
        Chance.Explains(PValue.OfPoissonCounts(PointProcess.Poisson(raster).Counts(Square, Draws.Seed), 60));
        Chance.Explains(PValue.OfPoissonCounts(PointProcess.Poisson(Field.FromFunction(p => 80 * p.X, 80)).Counts(Square, Draws.Seed), 40));
        Refusal.OfSampling(PointProcess.Poisson(raster).Translate(new Point(0, -1e-6)), "cell");
        Refusal.OfSampling(PointProcess.Poisson(raster).Translate(new Point(1e-6, 0)), "extent");
        Refusal.OfSampling(PointProcess.Poisson(Field.FromFunction(p => 800 * p.X, 400)), "above its bound");
        Refusal.OfSampling(PointProcess.Poisson(Field.FromFunction(p => -p.X, 400)), "negative");
        Refusal.OfSampling(PointProcess.Poisson(400).Thin(Field.FromFunction(p => 2 * p.X, 2)), "from 0 to 1");
    }

    [Fact]
    public void ThinningByAFieldIsTheSameOnAProcessAndOnItsPatterns()
    {
        Region sphere = Region.Sphere(new Point(3, 2, 1), 1);
        Field keep = Field.Of(p => 1 - p.DistanceTo(new Point(3, 2, 2)) / 2);

        // The mean straight distance to the pole is 4/3.
        Chance.Explains(PValue.OfPoissonCounts(PointProcess.Poisson(9).Thin(keep).Counts(sphere, Draws.Seed), 12 * Math.PI));
        var parts = PointProcess.Poisson(9).In(sphere).SelectMany(pattern => pattern.Split(keep)).Draw(Draws.Seed, 500);
        Chance.Explains(PValue.OfPoissonCounts([.. parts.Select(part => (double)part.Kept.Count)], 12 * Math.PI));
        Chance.Explains(PValue.OfPoissonCounts([.. parts.Select(part => (double)part.Removed.Count)], 24 * Math.PI));
        Chance.Explains(PValue.OfIndependence(parts.Select(part => ((double)part.Kept.Count, (double)part.Removed.Count))));
        PointProcess clusters = PointProcess.Thomas(20, 4, 0.1).Thin(Field.Parse("x^2")).Translate(new Point(0.5, 0));
        Chance.Explains(PValue.OfMean(clusters.Counts(Square, Draws.Seed), 80.0 / 12, 5 * 80.0 / 12));
    }

    [Fact]
    public void ABinomialProcessFollowsItsDensity()
    {
        PointPattern points = PointProcess.Binomial(100_000, Region.Interval(0, 2), Field.Parse("1e-9 * x^2"))
            .Sample(Region.Interval(0, 5), Draws.Seed);
        Assert.Equal(100_000, points.Count);
        Chance.Explains(PValue.OfUniform(points.Select(point => Math.Pow(point.X / 2, 3))));
        Refusal.OfSampling(PointProcess.Binomial(5, Square, Field.Parse("0 * x")), "is 0");
    }

    [Fact]
    public void ACoxProcessAddsTheVarianceOfItsIntensity()
    {
        // A gamma mixture of Poisson counts is negative binomial.
        PointProcess cox = PointProcess.Cox(Sampler.Gamma(3, 10).Select(level => level * Field.Parse("2 * x")));
        Chance.Explains(PValue.OfDistribution(
            cox.Counts(Square, Draws.Seed), k => SpecialFunctions.BetaRegularized(3, k + 1, 1.0 / 11), PValue.CountCuts(30, 330)));
    }

    [Fact]
    public void MapCarriesPointsAndMarksToAnotherSpace()
    {
        PointProcess ring = PointProcess.Poisson(5).Label("kind", "a")
            .Map(p => new Point(Math.Cos(p.X), Math.Sin(p.X)), Region.Interval(0, Math.Tau));
        Chance.Explains(PValue.OfPoissonCounts(ring.Counts(Region.Rectangle(0, 2, -2, 2), Draws.Seed), 5 * Math.PI));
        Assert.All(ring.Sample(Region.Circle(new Point(0, 0), 1), Draws.Seed).Labels("kind"), label => Assert.Equal("a", label));
        Refusal.OfSampling(PointProcess.Poisson(50).Map(p => new Point(p.X), Square), "dimension");
    }
}
