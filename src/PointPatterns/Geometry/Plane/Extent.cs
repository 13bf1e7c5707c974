namespace PointPatterns;

/// <summary>A closed rectangle along the axes, as a plain struct for the inner loops of planar searches.</summary>
internal readonly record struct Extent(Vector2D Min, Vector2D Max)
{
    public Vector2D Center => 0.5 * Min + 0.5 * Max;

    /// <summary>The radius of the disk through the corners.</summary>
    public double Radius => (Max - Min).Length / 2;

    /// <summary>The corners, counterclockwise.</summary>
    public Vector2D[] Corners => [Min, new(Max.X, Min.Y), Max, new(Min.X, Max.Y)];

    public static Extent Of(Bounds bounds) => new(new(bounds.Min[0], bounds.Min[1]), new(bounds.Max[0], bounds.Max[1]));

    public static Extent Of(Vector2D point) => new(point, point);

    public Extent Union(Extent other) => new(
        new(Math.Min(Min.X, other.Min.X), Math.Min(Min.Y, other.Min.Y)), new(Math.Max(Max.X, other.Max.X), Math.Max(Max.Y, other.Max.Y)));

    /// <summary>The nearest point of the rectangle.</summary>
    public Vector2D Clamp(Vector2D point) => new(Math.Clamp(point.X, Min.X, Max.X), Math.Clamp(point.Y, Min.Y, Max.Y));
}
