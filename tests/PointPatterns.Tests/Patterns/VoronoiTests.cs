namespace PointPatterns.Tests;

public class VoronoiTests
{
    [Theory]
    [InlineData("interval(3, 8)")]
    [InlineData("rectangle")]
    [InlineData("rectangle(5e6, 5000010, 4e7, 40000010)")]
    [InlineData("disk")]
    [InlineData("triangle")]
    [InlineData("holed")]
    [InlineData("islands")]
    [InlineData("bitten")]
    public void CellsShareOutTheWindowByTheNearestPoint(string name) => Assert.All(
        [1, 2, 3, 60], count => Check(PointProcess.Binomial(count, PlanarWindows.Named(name)).Sample(PlanarWindows.Named(name), Draws.Seed)));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5e6, 4e7)]
    public void CollinearCocircularAndBoundaryPointsAreOrdinary(double x, double y)
    {
        Region square = Region.Rectangle(x - 1, x + 1, y - 1, y + 1);
        PointPattern Of(int count, Func<int, (double X, double Y)> place) =>
            PointPattern.Create(square, Enumerable.Range(0, count).Select(place).Select(at => new Point(x + at.X, y + at.Y)));
        Check(Of(11, i => (i / 5.0 - 1, i / 5.0 - 1)));
        Check(Of(11, i => (0, i / 10.0)));
        Check(Of(121, i => (i % 11 / 5.0 - 1, i / 11 / 5.0 - 1)));
        PointPattern ring = Of(100, i => double.SinCosPi(i / 50.0));
        Check(ring);
        Check(PointPattern.Create(Region.Disk(new Point(x, y), 1), ring));
        Assert.All(Of(4, i => (i % 2 - 0.5, i / 2 - 0.5)).VoronoiCells(), cell => Assert.Equal(1, cell.Measure, 12));
    }

    [Fact]
    public void NoPointsHaveNoCells() => Assert.Empty(PointPattern.Create(Region.UnitSquare, []).VoronoiCells());

    [Fact]
    public void DuplicatesAndOtherSpacesAreRefused()
    {
        static string Error(Region window, params Point[] points) =>
            Assert.Throws<InvalidOperationException>(() => PointPattern.Create(window, points).VoronoiCells()).Message;
        Assert.Contains("Points 0 and 2", Error(Region.UnitSquare, new(0, 1), new(1, 1), new(0, 1)), StringComparison.Ordinal);
        Assert.Contains("on a circle", Error(Region.Circle(new Point(0, 0), 1)), StringComparison.Ordinal);
        Assert.Contains("dimension 3", Error(Region.Ball(new Point(0, 0, 0), 1)), StringComparison.Ordinal);
    }

    private static void Check(PointPattern pattern)
    {
        var cells = pattern.VoronoiCells();
        Assert.Equal(pattern.Count, cells.Length);
        Assert.Equal(1, cells.Sum(cell => cell.Measure) / pattern.Window.Measure, 1e-6);
        for (int i = 0; i < cells.Length; i++)
        {
            Assert.True(cells[i].Contains(pattern[i]));
            foreach (Point inside in PointProcess.Binomial(10, cells[i]).Sample(cells[i], Draws.Seed.Child(i)))
            {
                Assert.True(pattern.Window.Contains(inside));
                Assert.Equal(pattern.Min(inside.DistanceTo), inside.DistanceTo(pattern[i]), 1e-7);
            }
        }
    }
}
