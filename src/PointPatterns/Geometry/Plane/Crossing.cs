namespace PointPatterns;

/// <summary>Where a line enters or leaves a region: the distance along the line, and the point on the boundary.</summary>
internal readonly record struct Crossing(double Along, Vector2D At) : IComparable<Crossing>
{
    public int CompareTo(Crossing other) => Along.CompareTo(other.Along);
}
