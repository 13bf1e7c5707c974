using MathNet.Numerics.Distributions;

namespace PointPatterns.Tests;

public class PoissonTests
{
    private static readonly Scene Plain = Scene.Plain;

    // The same mean count as Plain.Poisson, in clumps.
    private static readonly PointProcess Clumped = PointProcess.Thomas(6, 5, 0.2);

    [ReplayedProperty]
    public void TheMeanCountEqualsItsVariance(Scene scene, Seed seed) =>
        Chance.Explains(Disperses(scene.Poisson, scene.Window, seed));

    [ReplayedProperty]
    public void CountsFollowThePoissonDistribution(Scene scene, Seed seed) => Chance.Explains(IsPoisson(scene.Poisson, scene, seed));

    [Fact]
    public void WrongCountsAreCaught()
    {
        PointProcess[] notPoisson = [PointProcess.Binomial(30, Plain.Window), PointProcess.Thomas(60, 0.5, 0.01)];
        Assert.All(notPoisson, wrong => Chance.CannotExplain(Disperses(wrong, Plain.Window, Draws.Seed)));
        Assert.All(notPoisson.Append(PointProcess.Poisson(31.5)), wrong => Chance.CannotExplain(IsPoisson(wrong, Plain, Draws.Seed)));
    }

    [ReplayedProperty]
    public void ThinnedPartsOfAPoissonProcessArePoissonAndIndependent(Scene scene, Seed seed)
    {
        Chance.Explains(Splits(scene.Poisson, scene, seed));
        Chance.Explains(HasShares(pattern => pattern.Split(scene.Share), scene, seed));
    }

    [Fact]
    public void WrongSplitsAreCaught()
    {
        static Sampler<(PointPattern, PointPattern)> ThinTwice(PointPattern pattern) =>
            pattern.Thin(0.5).SelectMany(_ => pattern.Thin(0.5), (kept, removed) => (kept, removed));
        Chance.CannotExplain(HasShares(ThinTwice, Plain, Draws.Seed));
        Chance.CannotExplain(HasShares(pattern => pattern.Split(0.7), Plain with { Share = 0.3 }, Draws.Seed));
        Chance.CannotExplain(Splits(Clumped, Plain, Draws.Seed));
    }

    [ReplayedProperty]
    public void CountsInDisjointBoxesAreIndependent(Scene scene, Seed seed) => Chance.Explains(Scatters(scene.Poisson, scene, seed));

    [Fact]
    public void DependentCountsAreCaught()
    {
        Chance.CannotExplain(Scatters(Clumped, Plain, Draws.Seed));
        Chance.CannotExplain(Scatters(PointProcess.Binomial(30, Plain.Window), Plain, Draws.Seed));
    }

    [ReplayedProperty]
    public void SuperpositionAddsIntensities(Scene scene, Seed seed)
    {
        var third = PointProcess.Poisson(scene.Intensity / 3);
        Chance.Explains(IsPoisson(third + third + Opaque(third), scene, seed));
        Chance.Explains(IsPoisson(scene.Poisson.Thin(scene.Share) + scene.Poisson.Thin(1 - scene.Share), scene, seed));
    }

    [Fact]
    public void PartsThatShareTheirDrawAreCaught()
    {
        var doubled = PointProcess.FromSampler(region => PointProcess.Poisson(15).In(region).Select(half => half.Superpose(half)));
        Chance.CannotExplain(IsPoisson(doubled, Plain, Draws.Seed));
    }

    [ReplayedProperty]
    public void ThinningScalesTheIntensity(Scene scene, Seed seed) =>
        AssertPoissonWithAndWithoutRewrites(process => process.Thin(scene.Share), scene, scene.Share, seed);

    [ReplayedProperty]
    public void TranslationLeavesAPoissonProcessAsItIs(Scene scene, Seed seed) =>
        AssertPoissonWithAndWithoutRewrites(process => process.Translate(scene.At(axis => (axis - 0.4) * scene.Size)), scene, 1, seed);

    [ReplayedProperty(MaxTest = 8)]
    public void DisplacementLeavesAPoissonProcessAsItIs(Scene scene, Seed seed)
    {
        AssertPoissonWithAndWithoutRewrites(process => process.Displace(Kernel.Uniform(scene.Size / 5)), scene, 1, seed);
        AssertPoissonWithAndWithoutRewrites(process => process.Displace(Kernel.Gaussian(scene.Size / 30)), scene, 1, seed);
        Chance.Explains(IsPoisson(scene.Poisson.Displace(Kernel.Cauchy(scene.Size)), scene, seed));
    }

    [Fact]
    public void OperatorsThatLosePointsAtTheEdgeAreCaught()
    {
        var cut = Plain.Poisson.Within(Plain.Window);
        Chance.CannotExplain(IsPoisson(cut.Translate(new Point(0.05, 0)), Plain, Draws.Seed));
        Chance.CannotExplain(IsPoisson(cut.Displace(Kernel.Uniform(0.1)), Plain, Draws.Seed));
    }

    [ReplayedProperty]
    public void GivenTheirNumberThePointsAreBinomial(Scene scene, Seed seed)
    {
        int count = (int)scene.Mean;
        Chance.Explains(IsBinomial(scene.Poisson.In(scene.Window).Where(pattern => pattern.Count == count), scene, seed));
        Chance.Explains(IsBinomial(PointProcess.Binomial(count, scene.Window).In(scene.Window), scene, seed));
    }

    [Fact]
    public void ClumpsAreCaughtGivenTheirNumber() =>
        Chance.CannotExplain(IsBinomial(Clumped.In(Plain.Window).Where(pattern => pattern.Count == 30), Plain, Draws.Seed));

    [Fact]
    public void ALargePatternIsUniformAndRepeatsNoBlock()
    {
        var pattern = PointProcess.Poisson(30_000).Sample(Region.Rectangle(2, 3, -5, 5), Draws.Seed);
        Chance.Explains(PValue.OfPoisson(pattern.Count, 300_000));
        Chance.Explains(PValue.OfUniform(pattern.Coordinates(0).Select(x => x - 2)));
        Chance.Explains(PValue.OfUniform(pattern.Coordinates(1).Select(y => (y + 5) / 10)));
        Chance.Explains(PValue.OfIndependence(pattern.Select(point => (point.X, point.Y))));
        Assert.Equal(pattern.Count, pattern.Distinct().Count());
    }

    // Hides that a process is Poisson, so that operators take their general path.
    private static PointProcess Opaque(PointProcess process) => PointProcess.FromSampler(process.In);

    private static void AssertPoissonWithAndWithoutRewrites(
        Func<PointProcess, PointProcess> change, Scene scene, double factor, Seed seed)
    {
        var expected = scene with { Mean = factor * scene.Mean };
        Chance.Explains(IsPoisson(change(scene.Poisson), expected, seed));
        Chance.Explains(IsPoisson(change(Opaque(scene.Poisson)), expected, seed));
    }

    // Counts in the whole window, and in a strip along its edge.
    private static double IsPoisson(PointProcess process, Scene scene, Seed seed)
    {
        var edge = scene.Slab(0, 0, 0.1);
        var counts = process.In(scene.Window).Select(pattern => (All: pattern.Count, Edge: pattern.CountIn(edge))).Draw(seed);
        return PValue.OfAll(
            PValue.OfPoissonCounts([.. counts.Select(count => (double)count.All)], scene.Mean),
            PValue.OfPoissonCounts([.. counts.Select(count => (double)count.Edge)], scene.Mean / 10));
    }

    private static Verdict Splits(PointProcess process, Scene scene, Seed seed) =>
        Laws.Splitting(process.In(scene.Window), scene.Share, Chance.Options).Run(seed);

    private static Verdict Disperses(PointProcess process, Region window, Seed seed) =>
        Laws.MeanEqualsVariance(process.In(window), Chance.Options).Run(seed);

    // The laws leave the intensity open, so the parts' own means are checked here.
    private static double HasShares(Func<PointPattern, Sampler<(PointPattern Kept, PointPattern Removed)>> split, Scene scene, Seed seed)
    {
        var pairs = scene.Poisson.In(scene.Window).SelectMany(split)
            .Select(parts => (Kept: (double)parts.Kept.Count, Removed: (double)parts.Removed.Count)).Draw(seed);
        return PValue.OfAll(
            PValue.OfPoissonCounts([.. pairs.Select(pair => pair.Kept)], scene.Share * scene.Mean),
            PValue.OfPoissonCounts([.. pairs.Select(pair => pair.Removed)], (1 - scene.Share) * scene.Mean),
            PValue.OfIndependence(pairs));
    }

    private static Verdict Scatters(PointProcess process, Scene scene, Seed seed)
    {
        int axis = scene.Window.Dimension - 1;
        var (first, second) = (scene.Slab(axis, 0, scene.Share), scene.Slab(axis, scene.Share + 0.01, 1));
        return Laws.IndependentCounts(process.In(scene.Window), first, second, Chance.Options).Run(seed);
    }

    private static double IsBinomial(Sampler<PointPattern> patterns, Scene scene, Seed seed)
    {
        int count = (int)scene.Mean;
        var slab = scene.Slab(0, 0, scene.Share);
        return PValue.OfDistribution(
            patterns.Select(pattern => (double)pattern.CountIn(slab)).Draw(seed, 1000),
            cut => Binomial.CDF(scene.Share, count, cut),
            PValue.CountCuts(count * scene.Share, count * scene.Share * (1 - scene.Share)));
    }
}
