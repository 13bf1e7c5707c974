namespace PointPatterns.Tests;

public class CompositionTests
{
    private static readonly Region Square = Region.UnitSquare;

    [ReplayedProperty(MaxTest = 80)]
    public void EveryCompositionHasItsMeanCount(ComposedScene scene, Seed seed) =>
        Chance.Explains(HasMeanCount(scene.Model.Process, scene.Model, scene.Window, seed));

    [Fact]
    public void ACompositionThatLosesPointsAtTheEdgeIsCaught()
    {
        static PointProcess Cluster(PointProcess parents) => parents.Cluster(Offspring.Poisson(2), Kernel.Uniform(0.2));
        var parents = Composition.Poisson(20).Branch(2, 2, Cluster);
        Chance.CannotExplain(HasMeanCount(Cluster(parents.Process.Within(Square)), parents.Branch(2, 2, Cluster), Square, Draws.Seed));
    }

    [ReplayedProperty(MaxTest = 300)]
    public void EveryPointLiesInTheWindow(Scenario scenario) => Assert.All(
        scenario.Process.In(scenario.Window).Draw(scenario.Seed, 5),
        pattern =>
        {
            Assert.Equal(scenario.Window, pattern.Window);
            Assert.DoesNotContain(pattern, point => !scenario.Window.Contains(point));
        });

    [ReplayedProperty(MaxTest = 20)]
    public void WithinEmptiesTheRestOfTheWindow(ComposedScene scene, Seed seed)
    {
        var part = new Scene(scene.Window, 1, 0.5).Slab(0, 0.25, 0.75);
        var patterns = scene.Model.Process.Within(part).In(scene.Window).Draw(seed, 1000);
        Assert.True(patterns.All(pattern => pattern.Window == scene.Window && pattern.CountIn(part) == pattern.Count));
        double[] counts = [.. patterns.Select(pattern => (double)pattern.Count)];
        Chance.Explains(PValue.OfMean(counts, scene.Model.Intensity * part.Measure, scene.Model.VarianceBound(part.Measure)));
    }

    [ReplayedProperty(MaxTest = 100)]
    public void TheBitsDoNotDependOnThreadsOrOnEarlierRuns(Scenario scenario)
    {
        var (process, window, seed) = (scenario.Process, scenario.Window, scenario.Seed);
        var (one, three) = (new RunOptions { MaxThreads = 1 }, new RunOptions { MaxThreads = 3 });
        var sampler = process.In(window);
        var patterns = sampler.RunMany(seed, 0, 20, three).ToArray();
        Assert.True(patterns.SequenceEqual(sampler.RunMany(seed, 0, 20, one)));
        Assert.True(patterns[19] == process.Sample(window, seed.Child(19)));

        // Threads share one pattern only if it has many blocks.
        var large = process.Cluster(Offspring.Poisson(600), Kernel.Uniform(0));
        sampler = window.Space is EmbeddedSpace ? (process + PointProcess.Binomial(12_000, window)).In(window) : large.In(window);
        Assert.True(sampler.Run(seed, one) == sampler.Run(seed, three));
    }

    // Behind FromSampler, no rewrite can reach the process, so the operators take their general path.
    [ReplayedProperty(MaxTest = 8)]
    public void RewritesKeepTheLaw(Scenario scenario)
    {
        var (plain, hidden) = (scenario.Process, PointProcess.FromSampler(scenario.Process.In));
        double middle = scenario.Window.Bounds.Center[0];
        var keep = Field.Of(point => point.X < middle ? 0.9 : 0.4);
        var (first, second) = (plain.Thin(keep).Thin(0.7).In(scenario.Window), hidden.Thin(keep).Thin(0.7).In(scenario.Window));
        Chance.Explains(Laws.SameLaw(first, second, Chance.Options with { Replicates = 1000 }).Run(scenario.Seed));
    }

    [Fact]
    public void ABinomialProcessOwnsItsRegion()
    {
        var process = PointProcess.Binomial(20, Region.Rectangle(0.5, 2.5, 0, 1));
        var whole = process.Sample(Region.Rectangle(-9, 9, -9, 9), Draws.Seed);
        Assert.Equal((20, 20), (whole.Count, whole.CountIn(Region.Rectangle(0.5, 2.5, 0, 1))));
        Assert.Empty(process.Sample(Region.Rectangle(5, 6, 0, 1), Draws.Seed));
        Chance.Explains(PValue.OfBinomial((long)process.Counts(Square, Draws.Seed).Sum(), 20 * Draws.Replicates, 0.25));
    }

    [Fact]
    public void AFixedPatternIsSeenThroughTheWindow()
    {
        var pattern = PointPattern.Create(Region.Rectangle(0, 4, 0, 1), [new Point(0.5, 0.5), new Point(3.25, 0.5)]);
        Assert.True(pattern == PointProcess.Fixed(pattern).Sample(pattern.Window, Draws.Seed));
        Assert.Equal(pattern[0], Assert.Single(PointProcess.Fixed(pattern).Sample(Square, Draws.Seed)));
        Assert.Equal(
            new Point(0.25, 0.5), Assert.Single(PointProcess.Fixed(pattern).Translate(new Point(-3, 0)).Sample(Square, Draws.Seed)));
    }

    [Fact]
    public void TranslateMovesARestriction()
    {
        var pattern = PointProcess.Poisson(1000).Within(Region.Rectangle(5, 5.5, 0, 1))
            .Translate(new Point(-4.5, 0)).Sample(Square, Draws.Seed);
        Assert.Equal(pattern.Count, pattern.CountIn(Region.Rectangle(0.5, 1, 0, 1)));
        Chance.Explains(PValue.OfPoisson(pattern.Count, 500));
    }

    [Fact]
    public void EachOccurrenceOfAProcessIsAnIndependentDraw() => Assert.All(
        [PointProcess.Poisson(50), PointProcess.Binomial(50, Square), PointProcess.Thomas(20, 5, 0.05)],
        process => Assert.Distinct(
            (process + process + (process + process).Thin(0.9)).In(Square).Draw(Draws.Seed, 4).SelectMany(p => p)));

    [Fact]
    public void PartsShareNoStreamWithTheChildrenOfTheSeed()
    {
        var part = PointProcess.Binomial(5, Square);
        Assert.Distinct(
            part.In(Square).Draw(Draws.Seed, 10).SelectMany(p => p).Concat((part + part + part).Sample(Square, Draws.Seed)));
    }

    [Fact]
    public void NothingPassesThroughEveryOperator() => Assert.All(
        [
            PointProcess.Poisson(0),
            PointProcess.Poisson(9).Thin(0),
            PointProcess.Binomial(0, Square),
            PointProcess.Fixed(PointPattern.Create(Square, [])),
            PointProcess.Thomas(0, 5, 0.1),
            PointProcess.Thomas(9, 0, 0.1),
            PointProcess.Poisson(9).Cluster(Offspring.Exactly(0), Kernel.Cauchy(1)),
            PointProcess.Poisson(9).Cluster(Offspring.NegativeBinomial(0, 1), Kernel.Uniform(1)),
            PointProcess.Poisson(9).Within(Region.Rectangle(0, 1, 0, 1)).Within(Region.Rectangle(5, 6, 0, 1)),
        ],
        nothing => Assert.Empty((nothing + nothing).Thin(1).Displace(Kernel.Gaussian(0.1)).Translate(new Point(0.1, 0))
            .Cluster(Offspring.Poisson(3), Kernel.Gaussian(0.1)).Mark("size", Sampler.Exponential(1))
            .Within(Square).Sample(Square, Draws.Seed)));

    [Fact]
    public void ASumOfTwentyThousandProcessesRuns()
    {
        var parts = Enumerable.Repeat(PointProcess.Binomial(1, Square), 20_000);
        var (leftToRight, rightToLeft) = (parts.Aggregate((sum, part) => sum + part), parts.Aggregate((sum, part) => part + sum));
        Assert.Equal(20_000, leftToRight.Sample(Square, Draws.Seed).Distinct().Count());
        Assert.True(leftToRight == rightToLeft);
        Assert.Equal(leftToRight.GetHashCode(), rightToLeft.GetHashCode());
        Assert.Equal(20_000, rightToLeft.ToString().Split(" + ").Length);
    }

    [Fact]
    public void AChainOfTwentyThousandThinningsRuns()
    {
        static PointProcess Chain(PointProcess source) =>
            Enumerable.Range(0, 20_000).Aggregate(source, (chain, _) => chain.Thin(0.99995));
        double keep = Math.Pow(0.99995, 20_000);
        var thinned = Chain(PointProcess.Binomial(500, Square));
        Chance.Explains(PValue.OfBinomial(thinned.Sample(Square, Draws.Seed).Count, 500, keep));
        Chance.Explains(PValue.OfPoisson(Chain(PointProcess.Poisson(500)).Sample(Square, Draws.Seed).Count, 500 * keep));
        Assert.True(thinned == Chain(PointProcess.Binomial(500, Square)));
        Assert.Equal(thinned.GetHashCode(), Chain(PointProcess.Binomial(500, Square)).GetHashCode());
        Assert.StartsWith("binomial(500, ", thinned.ToString(), StringComparison.Ordinal);
    }

    private static double HasMeanCount(PointProcess process, Composition model, Region window, Seed seed) =>
        PValue.OfMean(process.Counts(window, seed, 2000), model.Intensity * window.Measure, model.VarianceBound(window.Measure));
}
