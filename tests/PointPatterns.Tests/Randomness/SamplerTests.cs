namespace PointPatterns.Tests;

public class SamplerTests
{
    private static readonly Sampler<double> Unit = Sampler.Uniform(0, 1);

    // Every way of drawing one uniform number that hands on or derives a stream.
    private static readonly Sampler<double>[] Routes =
    [
        Unit,
        Unit.Replicate(1).Select(values => values[0]),
        Unit.Replicate(2).Select(values => values[1]),
        Unit.Replicate(1).Replicate(1).Select(values => values[0][0]),
        Sampler.Sequence([Unit]).Select(values => values[0]),
        Sampler.FromRandom(random => random.NextDouble()),
        Unit.Where(_ => true),
        PointProcess.Binomial(1, Region.UnitSquare).In(Region.UnitSquare).Select(pattern => pattern[0].X),
    ];

    [ReplayedProperty(MaxTest = 50)]
    public void ReturnIsALeftIdentity(Scene scene, Seed seed) =>
        AssertSameBits(Sampler.Return(scene.Mean).SelectMany(Noisy), Noisy(scene.Mean), seed);

    [ReplayedProperty(MaxTest = 50)]
    public void ReturnIsARightIdentity(Scene scene, Seed seed) =>
        AssertSameBits(Noisy(scene.Mean).SelectMany(Sampler.Return), Noisy(scene.Mean), seed);

    [ReplayedProperty(MaxTest = 50)]
    public void BindIsAssociative(Scene scene, Seed seed)
    {
        var start = scene.Poisson.In(scene.Window).Select(pattern => pattern.Count + 1.0);
        AssertSameBits(start.SelectMany(Noisy).SelectMany(Noisy), start.SelectMany(x => Noisy(x).SelectMany(Noisy)), seed);
    }

    [ReplayedProperty]
    public void QuerySyntaxMeansBindAndReturn(Seed seed) => AssertSameBits(
        from x in Unit from y in Noisy(x) select x - y,
        Unit.SelectMany(x => Noisy(x).SelectMany(y => Sampler.Return(x - y))),
        seed);

    [ReplayedProperty(MaxTest = 2)]
    public void ConsecutiveAndNestedDrawsAreIndependent(Seed seed)
    {
        foreach (var pair in Routes.SelectMany(first => Routes.Select(second => first.SelectMany(_ => second, (x, y) => (x, y)))))
        {
            Chance.Explains(PValue.OfIndependence(pair.Draw(seed, 1000)));
        }

        foreach (var route in Routes)
        {
            Chance.Explains(PValue.OfIndependence(route.Replicate(2).Select(both => (both[0], both[1])).Draw(seed)));
            Chance.Explains(PValue.OfIndependence(Sampler.Sequence([route, route]).Select(both => (both[0], both[1])).Draw(seed)));
        }
    }

    [Fact]
    public void ASharedDrawIsCaughtAsDependent() =>
        Chance.CannotExplain(PValue.OfIndependence(Unit.SelectMany(_ => Unit, (x, y) => (x, x + y)).Draw(Draws.Seed, 1000)));

    [ReplayedProperty]
    public void NoTwoDrawsOfARunShareAStream(Seed seed)
    {
        var all = Sampler.Sequence(Routes);
        var run = from before in all from nested in all.Replicate(3) from after in all select nested.Add(before).Add(after);
        Assert.Distinct(run.Run(seed).SelectMany(values => values));
    }

    [ReplayedProperty]
    public void ReplicatesAreRunsOfChildSeeds(Seed seed)
    {
        double[] expected = [.. Enumerable.Range(0, 700).Select(index => Noisy(3).Run(seed.Child(index)))];
        Assert.Equal(expected, Noisy(3).Replicate(700).Run(seed).ToArray());
        Assert.Equal(expected[50..], Noisy(3).RunMany(seed, 50, 650));
        Assert.Equal(expected, Noisy(3).RunMany(seed, 0, 700, new RunOptions { MaxThreads = 1 }));
        Assert.Equal(expected, Noisy(3).RunMany(seed, 0, 700, new RunOptions { MaxThreads = 5 }));
    }

    [Fact]
    public void RunManyIsLazyAndCanBeReadAgain()
    {
        const long First = 1L << 40;
        var endless = Unit.RunMany(Draws.Seed, First, 1L << 60);
        Assert.Equal(Unit.Run(Draws.Seed.Child(First + 2)), endless.Skip(2).First());
        Assert.Equal(endless.Take(5).ToArray(), endless.Take(5));
    }

    [Fact]
    public void NoReplicatesGiveNothing()
    {
        Assert.Empty(Unit.RunMany(Draws.Seed, 0, 0));
        Assert.Empty(Unit.Replicate(0).Run(Draws.Seed));
        Assert.Empty(Sampler.Sequence(Array.Empty<Sampler<int>>()).Run(Draws.Seed));
    }

    [Fact]
    public void SequenceReadsItsArgumentAtOnceAndKeepsItsOrder()
    {
        List<Sampler<int>> samplers = [Sampler.Return(1), Sampler.Return(2)];
        var sequence = Sampler.Sequence(samplers);
        samplers.Clear();
        Assert.Equal([1, 2], sequence.Run(Draws.Seed).ToArray());
    }

    [Fact]
    public void WhereConditions() =>
        Chance.Explains(PValue.OfUniform((from x in Unit where x < 0.1 select 10 * x).Draw(Draws.Seed)));

    [Fact]
    public void WhereGivesUpAfterItsAttempts()
    {
        int attempts = 0;
        Assert.Throws<SamplingException>(() => Unit.Where(_ => ++attempts < 0, 17).Run(Draws.Seed));
        Assert.Equal(17, attempts);
        attempts = 0;
        Assert.Throws<SamplingException>(() => Unit.Where(_ => ++attempts < 0).Run(Draws.Seed));
        Assert.Equal(1_000_000, attempts);
    }

    [Fact]
    public void LongChainsDoNotOverflowTheStack()
    {
        const int Length = 200_000;
        static Sampler<int> CountUp(int x) => x == Length ? Sampler.Return(x) : Unit.SelectMany(_ => CountUp(x + 1));
        Sampler<int> Chain(Func<Sampler<int>, Sampler<int>> link) =>
            Enumerable.Range(0, Length).Aggregate(Sampler.Return(0), (chain, _) => link(chain));

        Assert.Equal(Length, CountUp(0).Run(Draws.Seed));
        Assert.Equal(Length, Chain(chain => chain.SelectMany(x => Sampler.Return(x + 1))).Run(Draws.Seed));
        Assert.Equal(Length, Chain(chain => chain.Select(x => x + 1)).Run(Draws.Seed));
        Assert.Equal(Length, Chain(chain => from x in chain from u in Unit select x + 1).Run(Draws.Seed));
        Assert.Equal(Length, Chain(chain => from u in Unit from x in chain select x + 1).Run(Draws.Seed));
    }

    [Fact]
    public void BadArgumentsAreNamedAtOnce()
    {
        Refusal.OfArgument("count", () => Unit.Replicate(-1), "-1");
        Refusal.OfArgument("count", () => Unit.RunMany(Draws.Seed, 0, -1), "-1");
        Refusal.OfArgument("maxAttempts", () => Unit.Where(_ => true, 0), "0");
        Refusal.OfArgument("selector", () => Unit.Select<int>(null!));
        Refusal.OfArgument("predicate", () => Unit.Where(null!));
        Refusal.OfArgument("draw", () => Sampler.FromRandom<int>(null!));
    }

    // Uses the stream a varying number of times, and derives streams from it too.
    private static Sampler<double> Noisy(double size) =>
        Sampler.Gamma(size, 1).SelectMany(_ => Unit.Replicate(2), (x, more) => x + more.Sum());

    // The draw that follows shows that the state handed on is the same too.
    private static void AssertSameBits(Sampler<double> first, Sampler<double> second, Seed seed) => Assert.Equal(
        first.SelectMany(_ => Unit, (x, next) => (x, next)).Run(seed),
        second.SelectMany(_ => Unit, (x, next) => (x, next)).Run(seed));
}
