using System.Runtime.CompilerServices;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace PointPatterns;

/// <summary>An edge in the plane, from a start along a unit direction.</summary>
internal readonly record struct Segment2D(Vector2D Start, Vector2D Direction, double Length)
{
    /// <summary>The edges of a rectangle or polygon, each with the inside on its left.</summary>
    public static Segment2D[] BoundaryOf(Region polygon) => [..
        from Polygon part in Planar.Parts(polygon.ToGeometry())
        from ring in part.InteriorRings.Prepend(part.ExteriorRing)
        let corners = Orientation.IsCCW(ring.Coordinates) == ReferenceEquals(ring, part.ExteriorRing)
            ? ring.Coordinates
            : [.. ring.Coordinates.Reverse()]
        from edge in corners.Zip(corners.Skip(1))
        let length = edge.First.Distance(edge.Second)
        where length > 0
        let direction = new Vector2D((edge.Second.X - edge.First.X) / length, (edge.Second.Y - edge.First.Y) / length)
        select new Segment2D(new(edge.First.X, edge.First.Y), direction, length)];

    /// <summary>The place at a share of the length.</summary>
    public Vector2D At(double share) => new(Start.X + share * Length * Direction.X, Start.Y + share * Length * Direction.Y);

    /// <summary>How far a place is along the edge, and to the left of it.</summary>
    public (double Along, double Left) Locate(double x, double y) =>
        ((x - Start.X) * Direction.X + (y - Start.Y) * Direction.Y, (y - Start.Y) * Direction.X - (x - Start.X) * Direction.Y);

    /// <summary>The same for a vector of places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vec Along, Vec Left) Locate(Vec x, Vec y)
    {
        (x, y) = (x - Vector512.Create(Start.X), y - Vector512.Create(Start.Y));
        return (x * Direction.X + y * Direction.Y, y * Direction.X - x * Direction.Y);
    }
}
