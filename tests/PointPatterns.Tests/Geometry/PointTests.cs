namespace PointPatterns.Tests;

public class PointTests
{
    [Fact]
    public void PointsAreEqualByCoordinates()
    {
        Point[] points = [new(1), new(1, 0), new(1, 0, 0), new([1, 0, 0, 0]), new([1, 0, 0, 2])];
        Point[] twins = [new([1.0]), new([1, -0.0]), new([1, 0, 0]), new([1, 0, -0.0, 0]), new([1, 0, 0, 2])];
        Assert.Equal(points, twins);
        Assert.Equal(points.Length, points.Concat(twins).Distinct().Count());
    }

    [Fact]
    public void CoordinatesAreCopiedAndReadByAxis()
    {
        double[] coordinates = [1, 2, 3, 4, 5];
        var point = new Point(coordinates);
        Array.Clear(coordinates);
        Assert.Equal((5, 1.0, 2.0, 3.0, 5.0), (point.Dimension, point.X, point.Y, point.Z, point[4]));
        Refusal.OfArgument("axis", () => new Point(1, 2)[2]);
    }

    [Fact]
    public void ArithmeticIsByCoordinates()
    {
        Assert.Equal(new Point(4, 7), new Point(1, 2) + new Point(3, 5));
        Assert.Equal(new Point([0, 1, 2, 3]), new Point([1, 2, 3, 4]) - new Point([1, 1, 1, 1]));
        Assert.Equal(5, new Point(1, 1).DistanceTo(new Point(4, 5)));
        Assert.Equal(2, new Point([0, 0, 0, 0]).DistanceTo(new Point([1, 1, 1, 1])));
    }

    [Fact]
    public void MixedOrImpossibleDimensionsAreRefused()
    {
        Assert.ThrowsAny<ArgumentException>(() => new Point(1) + new Point(1, 2));
        Assert.ThrowsAny<ArgumentException>(() => new Point(1) - new Point(1, 2));
        Assert.ThrowsAny<ArgumentException>(() => new Point(1).DistanceTo(new Point(1, 2)));
        Refusal.OfArgument("coordinates", () => new Point([]));
        Refusal.OfArgument("coordinates", () => new Point(new double[1001]), "1001");
    }
}
