namespace PointPatterns.Tests;

public class BoxTests
{
    private static readonly Region Tall = Region.Rectangle(2, 3, -5, 5);

    [Fact]
    public void ABoxKnowsItsSize()
    {
        Assert.Equal((2, 10.0, new Point(2, -5), new Point(3, 5)), (Tall.Dimension, Tall.Measure, Tall.Min, Tall.Max));
        Assert.Equal(7, Region.Interval(-3, 4).Measure);
        Assert.Equal(24, Region.Box(new Point([0, 0, 0, 1]), new Point([1, 2, 3, 5])).Measure);
    }

    [Fact]
    public void BoxesAreEqualHoweverTheyAreMade()
    {
        Assert.Equal(Region.UnitSquare, Region.Rectangle(0, 1, 0, 1));
        Assert.Equal(Tall, Region.Box(new Point(2, -5), new Point(3, 5)));
        Assert.Equal(Region.Interval(1, 2), Region.Box(new Point(1), new Point(2)));
        Assert.NotEqual(Region.UnitSquare, Tall);
    }

    [Fact]
    public void BoxesPrintInTheNotation()
    {
        Assert.Equal("interval(0, 10)", Region.Interval(0, 10).ToString());
        Assert.Equal("rectangle(2, 3, -5, 5)", Tall.ToString());
        Assert.Equal("box((0, 0, 0), (1, 2, 3))", Region.Box(new Point(0, 0, 0), new Point(1, 2, 3)).ToString());
    }

    [Fact]
    public void TheBoundaryIsInside()
    {
        Assert.All([Tall.Min, Tall.Max, new Point(2, 0)], point => Assert.True(Tall.Contains(point)));
        Assert.All([new Point(1.999, 0), new Point(2.5, 5.001)], point => Assert.False(Tall.Contains(point)));
    }

    [Fact]
    public void IntersectGivesTheOverlap() =>
        Assert.Equal(Region.Rectangle(2.5, 3, -5, 1), Tall.Intersect(Region.Rectangle(2.5, 9, -8, 1)));

    [ReplayedProperty]
    public void AUniformPointIsUniformOnEveryAxis(Scene scene, Seed seed)
    {
        var points = scene.Window.UniformPoint.Draw(seed);
        Assert.True(points.All(scene.Window.Contains));
        for (int axis = 0; axis < scene.Window.Dimension; axis++)
        {
            Chance.Explains(PValue.OfUniform(points.Select(point => (point[axis] - scene.Window.Min[axis]) / scene.Side(axis))));
        }
    }

    [Fact]
    public void BadBoxesAreRefused() => Assert.All<Func<Region>>(
        [
            () => Region.Interval(1, 1),
            () => Region.Interval(2, 1),
            () => Region.Interval(0, double.PositiveInfinity),
            () => Region.Rectangle(0, 1, double.NaN, 1),
            () => Region.Rectangle(0, 1, 3, 2),
            () => Region.Box(new Point(0, 0), new Point(1, 1, 1)),
            () => Region.Box(default, default),
            () => Tall.Intersect(Region.Interval(0, 1)),
        ],
        make => Assert.NotNull(Assert.ThrowsAny<ArgumentException>(make).ParamName));
}
