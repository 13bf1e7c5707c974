using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace PointPatterns;

/// <summary>A side of a polygon. Its left end comes before its right end in the order of x, then y.</summary>
internal readonly record struct Edge(Coordinate Left, Coordinate Right, bool RunsRight = true)
{
    /// <summary>The sides of all rings, none of which repeats a point.</summary>
    public static Edge[] AllOf(Geometry polygons) => [.. Planar.Parts(polygons).Cast<Polygon>().SelectMany(Planar.Rings)
        .SelectMany(ring => ring.Zip(ring.Skip(1), Between))];

    /// <summary>Orders from below to above two edges that don't cross, and that one vertical line meets.</summary>
    public static int Compare(Edge first, Edge second) => first.Left.CompareTo(second.Left) < 0
        ? -Compare(second, first)
        : second.Side(first.Left) is not 0 and var side ? side : second.Side(first.Right);

    /// <summary>1 for a point above the edge's line, −1 below and 0 on it, in spite of rounding.</summary>
    public int Side(Coordinate point) => point.Equals2D(Right) ? 0 : (int)Orientation.Index(Left, Right, point);

    /// <summary>Whether each edge has its ends strictly on both sides of the other.</summary>
    public bool Crosses(Edge other) => Side(other.Left) * Side(other.Right) < 0 && other.Side(Left) * other.Side(Right) < 0;

    private static Edge Between(Coordinate from, Coordinate to) => from.CompareTo(to) < 0 ? new(from, to) : new(to, from, false);
}
