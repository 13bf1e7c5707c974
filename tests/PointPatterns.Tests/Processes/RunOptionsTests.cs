namespace PointPatterns.Tests;

public class RunOptionsTests
{
    private static readonly Region Square = Region.UnitSquare;
    private static readonly Sampler<double> Unit = Sampler.Uniform(0, 1);

    public static TheoryData<string> LongRuns => ["poisson", "thomas", "sum", "replicate", "runMany"];

    [Theory]
    [MemberData(nameof(LongRuns))]
    public void ProgressRisesToOneInsideALongRun(string name)
    {
        var log = new ProgressLog();
        Run(name, new RunOptions { Progress = log });
        Assert.Equal(log.Values.Order(), log.Values);
        Assert.Contains(log.Values, value => value is > 0 and < 1);
        Assert.InRange(log.Values[0], 0, 1);
        Assert.Equal(1, log.Values[^1]);
    }

    [Theory]
    [MemberData(nameof(LongRuns))]
    public void CancellationStopsALongRunMidway(string name)
    {
        using var source = new CancellationTokenSource();
        var log = new ProgressLog(source.Cancel);
        Assert.ThrowsAny<OperationCanceledException>(() => Run(name, new RunOptions { Progress = log, Cancellation = source.Token }));
        Assert.DoesNotContain(1, log.Values);
    }

    [Fact]
    public void CancellationStopsEndlessRejectionAndEndlessBinds()
    {
        static Sampler<double> Forever(Sampler<double> step) => step.SelectMany(_ => Forever(step));
        Assert.All<Func<Sampler<double>, Sampler<double>>>([Forever, step => step.Where(_ => false, long.MaxValue)], repeat =>
        {
            using var source = new CancellationTokenSource();
            int steps = 0;
            var step = Unit.Select(u =>
            {
                source.Cancel();
                Assert.True(++steps < 1_000_000, "The run went on after it was canceled.");
                return u;
            });
            Assert.ThrowsAny<OperationCanceledException>(
                () => repeat(step).Run(Draws.Seed, new RunOptions { Cancellation = source.Token }));
        });
    }

    [Fact]
    public void ACanceledTokenStopsARunBeforeItStarts() =>
        Assert.ThrowsAny<OperationCanceledException>(
            () => Unit.Run(Draws.Seed, new RunOptions { Cancellation = new CancellationToken(true) }));

    [Fact]
    public void OneThreadMeansNoOverlappingCalls()
    {
        int running = 0;
        var overlap = Unit.Select(_ =>
        {
            int now = Interlocked.Increment(ref running);
            Thread.SpinWait(20);
            Interlocked.Decrement(ref running);
            return now;
        });
        Assert.Equal(
            1, overlap.Replicate(100).Replicate(100).Run(Draws.Seed, new RunOptions { MaxThreads = 1 }).Max(row => row.Max()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void ExceptionsFromDelegatesArriveUnwrapped(int threads)
    {
        var options = new RunOptions { MaxThreads = threads };
        var failing = Unit.Select(u => u < 0.01 ? throw new TimeZoneNotFoundException() : u);
        var many = PointProcess.Poisson(100_000);
        Assert.Throws<TimeZoneNotFoundException>(() => failing.Replicate(10_000).Run(Draws.Seed, options));
        Assert.Throws<TimeZoneNotFoundException>(() => failing.RunMany(Draws.Seed, 0, 10_000, options).ToArray());
        Assert.All(
            [
                many.Mark("size", failing),
                many.ClusterWith(parent => failing.Select(_ => new[] { parent }), 0.1),
                many + PointProcess.Mixture(failing.Replicate(10_000).Select(_ => many)),
                many + PointProcess.FromSampler(_ => throw new TimeZoneNotFoundException()),
            ],
            process => Assert.Throws<TimeZoneNotFoundException>(() => process.In(Square).Run(Draws.Seed, options)));
    }

    [Fact]
    public void OptionsDefaultToAllCoresAndRefuseNonsense()
    {
        Assert.Equal(Environment.ProcessorCount, new RunOptions().MaxThreads);
        Assert.ThrowsAny<ArgumentException>(() => new RunOptions { MaxThreads = 0 });
        Assert.ThrowsAny<ArgumentException>(() => new RunOptions { MaxPoints = -1 });
    }

    private static int Run(string name, RunOptions options) => name switch
    {
        "poisson" => PointProcess.Poisson(3e6).In(Square).Run(Draws.Seed, options).Count,
        "thomas" => PointProcess.Thomas(2e5, 10, 0.001).In(Square).Run(Draws.Seed, options).Count,
        "sum" => (PointProcess.Poisson(1e6) + PointProcess.Thomas(1e5, 10, 0.001).Thin(0.5)).In(Square).Run(Draws.Seed, options).Count,
        "replicate" => Unit.Replicate(200_000).Run(Draws.Seed, options).Length,
        _ => Unit.RunMany(Draws.Seed, 0, 200_000, options).Count(),
    };
}
