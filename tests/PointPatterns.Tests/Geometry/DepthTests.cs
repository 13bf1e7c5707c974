namespace PointPatterns.Tests;

public class DepthTests
{
    [Theory]
    [InlineData("box((0, 0, 0), (1, 2, 3))", 0.25, 0.5, 1.75, 1.0)]
    [InlineData("disk((1, 1), 6)", 1, 4.0, 5.0)]
    [InlineData("POLYGON((-9 -9, 20 -9, 20 20, -9 20, -9 -9), (3 4, 5 4, 5 6, 3 4))", 5, 0.0, 0.0)]
    [InlineData("disk((0, 0), 2).intersect(rectangle(0, 5, -5, 5))", 0.3, 0.3, 0.0)]
    [InlineData("disk((0, 0), 2).intersect(rectangle(0, 5, -5, 5))", 0.5, 1.5, 0.0)]
    [InlineData("sphere((0, 0, 0), 1)", double.PositiveInfinity, 0.0, 0.0, 1.0)]
    [InlineData("sphere((0, 0, 0), 2).intersect(ball((0, 0, 2), 2))", 2 * Math.PI / 3, 0.0, 0.0, 2.0)]
    [InlineData("circle((0, 0), 1).intersect(rectangle(0, 2, -2, 2))", Math.PI / 2, 1.0, 0.0)]
    [InlineData("triangle((0, 0, 1), (9, 0, 1), (0, 9, 1))", 1, 2.0, 1.0, 1.0)]
    [InlineData("LINESTRING(0 0, 3 0, 3 9)", 3, 3.0, 0.0)]
    [InlineData("LINESTRING(0 0, 3 0, 3 9, 0 0)", double.PositiveInfinity, 3.0, 0.0)]
    public void DepthIsTheDistanceToTheBoundary(string region, double depth, params double[] point) =>
        Assert.Equal(depth, Region.Parse(region).DepthOf(point), 1e-12);

    [Fact]
    public void ASideThatTwoTrianglesShareIsNoBoundary()
    {
        Region square = Region.Mesh([new(0, 0, 1), new(2, 0, 1), new(2, 2, 1), new(0, 2, 1)], [(0, 1, 2), (0, 3, 2)]);

        Assert.Equal(1, square.DepthOf([1, 1, 1]), 1e-12);
    }
}
