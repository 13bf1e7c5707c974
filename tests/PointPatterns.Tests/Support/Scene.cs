namespace PointPatterns.Tests;

/// <summary>A window, the number of points to expect in it, and a share strictly between 0 and 1.</summary>
public sealed record Scene(Region Window, double Mean, double Share)
{
    public static Scene Plain { get; } = new(Region.UnitSquare, 30, 0.5);

    public double Intensity => Mean / Window.Measure;

    public PointProcess Poisson => PointProcess.Poisson(Intensity);

    /// <summary>The shortest side of the bounding box, as a unit for steps.</summary>
    public double Size => Enumerable.Range(0, Window.Dimension).Min(Side);

    /// <summary>The part of the window between two fractions of its extent along an axis.</summary>
    public Region Slab(int axis, double from, double to) => Region.Box(
        At(each => Window.Min[each] + (each == axis ? from * Side(each) : 0)),
        At(each => Window.Max[each] - (each == axis ? (1 - to) * Side(each) : 0)));

    public Point At(Func<int, double> coordinate) => new(Enumerable.Range(0, Window.Dimension).Select(coordinate));

    public double Side(int axis) => Window.Max[axis] - Window.Min[axis];
}
