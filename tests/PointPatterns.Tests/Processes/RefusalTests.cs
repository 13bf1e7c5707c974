namespace PointPatterns.Tests;

public class RefusalTests
{
    private static readonly Region Square = Region.UnitSquare;
    private static readonly PointProcess Nine = PointProcess.Poisson(9);

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1.5)]
    public void BadParametersAreNamedWithTheirValues(double bad)
    {
        string text = bad == -1.5 ? "-1.5" : string.Empty;
        Refusal.OfArgument("intensity", () => PointProcess.Poisson(bad), text);
        Refusal.OfArgument("parentIntensity", () => PointProcess.Thomas(bad, 1, 1), text);
        Refusal.OfArgument("meanOffspring", () => PointProcess.Thomas(1, bad, 1), text);
        Refusal.OfArgument("sigma", () => PointProcess.Thomas(1, 1, bad), text);
        Refusal.OfArgument("parentIntensity", () => PointProcess.MaternCluster(bad, 1, 1), text);
        Refusal.OfArgument("meanOffspring", () => PointProcess.MaternCluster(1, bad, 1), text);
        Refusal.OfArgument("radius", () => PointProcess.MaternCluster(1, 1, bad), text);
        Refusal.OfArgument("keep", () => Nine.Thin(bad), text);
        Refusal.OfArgument("reach", () => Nine.ClusterWith(parent => Sampler.Return(new[] { parent }), bad), text);
        Refusal.OfArgument("mean", () => Offspring.Poisson(bad), text);
        Refusal.OfArgument("mean", () => Offspring.NegativeBinomial(bad, 1), text);
        Refusal.OfArgument("shape", () => Offspring.NegativeBinomial(1, bad), text);
        Refusal.OfArgument("sigma", () => Kernel.Gaussian(bad), text);
        Refusal.OfArgument("radius", () => Kernel.Uniform(bad), text);
        Refusal.OfArgument("scale", () => Kernel.Cauchy(bad), text);
    }

    [Fact]
    public void OtherBadArgumentsAreNamed()
    {
        Refusal.OfArgument("keep", () => Nine.Thin(1.5), "1.5");
        Refusal.OfArgument("count", () => PointProcess.Binomial(-1, Square), "-1");
        Refusal.OfArgument("count", () => Offspring.Exactly(-1), "-1");
        Refusal.OfArgument("region", () => Nine.Within(null!));
        Refusal.OfArgument("other", () => Nine.Superpose(null!));
        Refusal.OfArgument("kernel", () => Nine.Displace(null!));
        Refusal.OfArgument("offspring", () => Nine.Cluster(null!, Kernel.Uniform(1)));
        Refusal.OfArgument("pattern", () => PointProcess.Fixed(null!));
        Refusal.OfArgument("window", () => Nine.In(null!));
        Assert.ThrowsAny<ArgumentException>(() => Nine.Translate(new Point(double.NaN, 0)));
    }

    [Fact]
    public void AProcessOfAnotherDimensionThanTheWindowIsRefused()
    {
        var line = Region.Interval(0, 1);
        Refusal.OfArgument("window", () => Nine.Translate(new Point(1, 2, 3)).In(Region.UnitSquare), "dimension");
        Refusal.OfArgument("window", () => Nine.Within(line).In(Region.UnitSquare), "dimension");
        Refusal.OfArgument("window", () => PointProcess.Binomial(3, line).In(Region.UnitSquare), "dimension");
        Refusal.OfArgument("window", () => PointProcess.Fixed(PointPattern.Create(line, [])).In(Region.UnitSquare), "dimension");
    }

    [Fact]
    public void CauchyStepsFromOtherParentsAreRefusedUntilTheyAreRestricted() => Assert.All(
        [PointProcess.Thomas(5, 3, 0.1), Nine + PointProcess.Thomas(5, 3, 0.1), PointProcess.FromSampler(Nine.In)],
        parents =>
        {
            Refusal.OfSampling(parents.Cluster(Offspring.Poisson(2), Kernel.Cauchy(0.1)), "Within");
            Refusal.OfSampling(parents.Displace(Kernel.Cauchy(0.1)), "Cauchy");
            Assert.NotEmpty(
                parents.Within(Region.Rectangle(-2, 3, -2, 3)).Cluster(Offspring.Poisson(50), Kernel.Cauchy(0.1)).Sample(Square, Draws.Seed));
        });

    [Fact]
    public void APadThatPassesTheLimitIsRefused() =>
        Refusal.OfSampling(PointProcess.Thomas(5, 3, 0.1).Cluster(Offspring.Poisson(2), Kernel.Gaussian(1e5)), "Within");

    [Fact]
    public void AChildBeyondItsReachIsAnError() => Refusal.OfSampling(
        PointProcess.Binomial(1, Square).ClusterWith(parent => Sampler.Return(new[] { parent + new Point(0.08, 0.08) }), 0.1), "reach");

    [Fact]
    public void ASamplersPointOutsideTheRequestedRegionIsAnError() =>
        Refusal.OfSampling(PointProcess.FromSampler(_ => PointProcess.Poisson(50).In(Region.Rectangle(0, 2, 0, 2))), "outside");

    [Fact]
    public void HugeRequestsAreRefusedBeforeMemoryIsTaken() => Assert.All(
        [
            PointProcess.Poisson(1e15),
            PointProcess.Poisson(1e300),
            PointProcess.Thomas(10, 1e14, 0.01),
            PointProcess.Thomas(1e5, 1e5, 0.01).Cluster(Offspring.Poisson(1e5), Kernel.Gaussian(0.01)),
            PointProcess.Thomas(1e3, 1e4, 0.01).Cluster(Offspring.Exactly(10_000), Kernel.Uniform(0.01))
                .Cluster(Offspring.Poisson(1e4), Kernel.Uniform(0.01)),
            PointProcess.Binomial(1_000_000, Square).Cluster(Offspring.Exactly(1_000_000_000), Kernel.Uniform(0.01)),
            PointProcess.Mixture(Sampler.Return(PointProcess.Poisson(1e15))),
        ],
        process =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Refusal.OfSampling(process, "MaxPoints", new RunOptions { MaxThreads = 1 });
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
        });

    [Fact]
    public void MaxPointsCountsEveryPartAndEveryIntermediatePoint()
    {
        var limit = new RunOptions { MaxPoints = 1000 };
        var some = PointProcess.Binomial(600, Square);
        Refusal.OfSampling(PointProcess.Binomial(1001, Square), "MaxPoints", limit);
        Refusal.OfSampling(some + some, "MaxPoints", limit);
        Refusal.OfSampling(some.ClusterWith(parent => Sampler.Return(new[] { parent, parent }), 0.1), "MaxPoints", limit);
        Refusal.OfSampling(PointProcess.FromSampler(PointProcess.Poisson(5000).In).Thin(0.01), "MaxPoints", limit);
    }

    [Fact]
    public void MaxPointsHoldsForEachPatternOnItsOwn() => Assert.All(
        PointProcess.Binomial(1000, Square).In(Square).Replicate(5).Run(Draws.Seed, new RunOptions { MaxPoints = 1000 }),
        pattern => Assert.Equal(1000, pattern.Count));

    [Fact]
    public void ClustersThatMultiplyOpaqueParentsAreRefusedBeforeTheyGrow()
    {
        PointProcess huge = PointProcess.FromSampler(PointProcess.Poisson(1e3).In)
            .Cluster(Offspring.Poisson(1e5), Kernel.Gaussian(0.01)).Cluster(Offspring.Poisson(1e7), Kernel.Uniform(0.01));
        Refusal.OfSampling(huge, "e+15 points");
    }
}
