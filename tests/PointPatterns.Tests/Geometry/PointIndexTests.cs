namespace PointPatterns.Tests;

public class PointIndexTests
{
    [Theory]
    [InlineData(1, 0.01, 1)]
    [InlineData(2, 0, 1)]
    [InlineData(2, 0.1, 1e200)]
    [InlineData(3, 0.2, 1e-200)]
    [InlineData(7, 0.6, 1)]
    public void TheRunsHoldEveryNeighborOnce(int dimension, double radius, double scale)
    {
        // Coordinates on a coarse grid make ties and duplicates.
        Random random = Draws.Seed.ToRandom();
        double[][] axes = [.. Enumerable.Range(0, dimension).Select(_ => Column(400, _ => random.Next(10) * scale / 10))];
        var index = new PointIndex(axes);
        double[][] points = [.. Enumerable.Range(0, index.Count).Select(i => index.Read(i, new double[dimension]).ToArray())];
        List<IndexRun> runs = [];
        void Check(int center, int from)
        {
            bool IsNear(int other) => Euclid.Distance(points[center], points[other]) <= radius * scale;
            Assert.Equal(Enumerable.Range(from, index.Count - from).Where(IsNear), runs.SelectMany(Positions).Where(IsNear));
        }

        Assert.Equal(Enumerable.Range(0, 400), index.Rows.ToArray().Order());
        Assert.Equal(Enumerable.Range(0, 400), index.Leaves.SelectMany(Positions));
        foreach ((IndexRun leaf, int center) in index.Leaves.SelectMany(Positions, (leaf, center) => (leaf, center)))
        {
            Assert.Equal(axes.Select(axis => axis[index.Rows[center]]), points[center]);
            index.FindNear(points[center], radius * scale, runs);
            Check(center, 0);
            index.FindNear(leaf, radius * scale, leaf.Start, runs);
            Check(center, leaf.Start);
        }
    }

    [Fact]
    public void TightIslandsFarApartGiveFewCandidates()
    {
        Random random = Draws.Seed.ToRandom();
        var index = new PointIndex(
            [Column(50_000, i => i % 5 * 1e6 + 1e-3 * random.NextDouble()), Column(50_000, _ => 1e-3 * random.NextDouble())]);
        List<IndexRun> runs = [];

        Assert.All(index.Leaves, leaf =>
        {
            index.FindNear(leaf, 1e-5, 0, runs);
            Assert.InRange(runs.Sum(run => run.Length), leaf.Length, 1000);
        });
    }

    [Fact]
    public void AnEmptyIndexFindsNothing()
    {
        List<IndexRun> runs = [new(0, 1)];
        new PointIndex([[], []]).FindNear([0, 0], double.PositiveInfinity, runs);

        Assert.Empty(runs);
    }

    private static double[] Column(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private static IEnumerable<int> Positions(IndexRun run) => Enumerable.Range(run.Start, run.Length);
}
