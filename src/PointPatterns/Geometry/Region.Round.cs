namespace PointPatterns;

/// <content>Disks, balls, circles and spheres.</content>
public abstract partial record Region
{
    /// <summary>The points of the plane within <paramref name="radius"/> of the center.</summary>
    public static Region Disk(Point center, double radius) => Ball(center.Require(2, nameof(center)), radius);

    /// <summary>A solid ball, in the dimension of its center.</summary>
    public static Region Ball(Point center, double radius) => new BallRegion(center, radius);

    /// <summary>The rim of a disk. Distances on it are measured along the arc.</summary>
    public static Region Circle(Point center, double radius) => Sphere(center.Require(2, nameof(center)), radius);

    /// <summary>The surface of a ball, in two or more dimensions. Distances on it are measured along great circles.</summary>
    public static Region Sphere(Point center, double radius) => center.Require(nameof(center)).Dimension >= 2
        ? new SphereRegion(center, radius)
        : throw new ArgumentException($"center must have dimension 2 or more, but {center} has dimension 1.", nameof(center));
}
