namespace PointPatterns.Tests;

public class MarkTests
{
    private static readonly Region Square = Region.UnitSquare;
    private static readonly Sampler<double> Unit = Sampler.Uniform(0, 1);

    [Fact]
    public void MarksFollowTheirLawWhereverThePointsLie()
    {
        var pattern = PointProcess.Poisson(50_000).Mark("a", Unit).Mark("b", Unit).Thin(0.5).Sample(Square, Draws.Seed);
        Chance.Explains(PValue.OfUniform(pattern.Marks("a")));
        Chance.Explains(PValue.OfIndependence(pattern.Marks("a").Zip(pattern.Marks("b"))));
        Chance.Explains(PValue.OfIndependence(pattern.Marks("a").Zip(pattern.Coordinates(0))));
        Assert.Equal(pattern.Count, pattern.Marks("a").Distinct().Count());
    }

    [Fact]
    public void AnEmptyPatternHasItsColumns()
    {
        var marked = PointProcess.Poisson(1e-12).Mark("size", Unit).Label("kind", "oak");
        Assert.All(
            [
                marked,
                marked.Thin(0),
                marked + PointProcess.Poisson(0),
                marked.Within(Region.Rectangle(5, 6, 5, 6)),
                marked.Cluster(Offspring.Exactly(0), Kernel.Gaussian(1)),
                marked.Cluster(Offspring.Poisson(2), Kernel.Cauchy(1)),
                marked.ClusterWith(parent => Sampler.Return(new[] { parent }), 1),
            ],
            process =>
            {
                var pattern = process.Sample(Square, Draws.Seed);
                Assert.Equal(
                    (0, "size", "kind"), (pattern.Count, Assert.Single(pattern.MarkNames), Assert.Single(pattern.LabelNames)));
            });
    }

    [Fact]
    public void PartsThatLackAColumnGetNaNOrEmptyText()
    {
        var process = PointProcess.Poisson(100).Mark("size", Unit) + PointProcess.Poisson(100).Label("kind", "oak");
        var pattern = process.Sample(Square, Draws.Seed);
        var rows = pattern.Marks("size").Zip(pattern.Labels("kind"), (size, kind) => (double.IsNaN(size), kind));
        Assert.Equal([(false, string.Empty), (true, "oak")], rows.Distinct().Order());
    }

    [Fact]
    public void MarkingANameAgainReplacesIt()
    {
        var process = PointProcess.Binomial(1, Square).Mark("size", Unit).Label("kind", "oak");
        var pattern = process.Mark("size", Sampler.Return(7.0)).Label("kind", "ash").Sample(Square, Draws.Seed);
        Assert.Equal(
            (7.0, "ash"), (pattern.Marks(Assert.Single(pattern.MarkNames))[0], pattern.Labels(Assert.Single(pattern.LabelNames))[0]));
    }

    [Fact]
    public void ChildrenInheritTheirParentsMarksAndLabels()
    {
        var pair = PointPattern.Create(Square, [new Point(0.25, 0.5), new Point(0.75, 0.5)]);
        var parents = PointProcess.Fixed(pair.WithMarks("home", [0.25, 0.75]).WithLabels("side", ["left", "right"]));
        Assert.All(
            [
                parents.Cluster(Offspring.Poisson(50), Kernel.Uniform(0.1)),
                parents.Displace(Kernel.Uniform(0.1)),
                parents.ClusterWith(parent => Sampler.Return(parent).Replicate(3), 0.1),
            ],
            process =>
            {
                var children = process.Sample(Square, Draws.Seed);
                Assert.NotEmpty(children);
                Assert.Equal(children.Select(child => child.X < 0.5 ? 0.25 : 0.75), children.Marks("home").ToArray());
                Assert.Equal(children.Select(child => child.X < 0.5 ? "left" : "right"), children.Labels("side").ToArray());
            });
    }

    // A continuous mark names the family. Parents within distance 1 of an interval of length 1 miss it with both children
    // with probability (1 − p)², p being the overlap / 2; the integral of 1 − (1 − p)² over the line is 19/12.
    [Fact]
    public void SiblingsShareOneMarkEvenIfTheirParentIsOutside()
    {
        var families = PointProcess.Poisson(10).Mark("family", Unit).Cluster(Offspring.Exactly(2), Kernel.Uniform(1))
            .In(Region.Interval(0, 1)).Select(pattern => (double)pattern.Marks("family").Distinct().Count());
        Chance.Explains(PValue.OfPoissonCounts(families.Draw(Draws.Seed), 10 * 19.0 / 12));
    }

    [Fact]
    public void AMarkAndALabelCannotShareAName()
    {
        var (marked, labeled) = (PointProcess.Poisson(9).Mark("kind", Unit), PointProcess.Poisson(9).Label("kind", "oak"));
        Func<PointProcess>[] clashes =
        [
            () => marked.Label("kind", "oak"),
            () => labeled.Mark("kind", Unit),
            () => marked + labeled,
        ];
        Assert.All(
            clashes,
            make =>
            {
                var error = Record.Exception(() => make().Sample(Square, Draws.Seed));
                Assert.True(error is ArgumentException or SamplingException, $"Got {error}");
                Assert.Contains("kind", error.Message, StringComparison.Ordinal);
            });
    }
}
