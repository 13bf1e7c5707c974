namespace PointPatterns;

/// <summary>A directed line: the points at an offset to the left of an origin, looking along a unit direction.</summary>
/// <remarks>The origin is near where the line is needed, so that map coordinates cancel before anything is rounded.</remarks>
internal readonly record struct Line(Vector2D Origin, Vector2D Direction, double Offset)
{
    /// <summary>How far a point is to the left of the line.</summary>
    public double Side(Vector2D point) => (point - Origin).Dot(Direction.Left) - Offset;

    /// <summary>How far along the line a point is, from the origin.</summary>
    public double Along(Vector2D point) => (point - Origin).Dot(Direction);

    /// <summary>Rounding is monotone, so this agrees with <see cref="Side"/> for every point of the rectangle.</summary>
    public bool Meets(in Extent extent)
    {
        (double leftX, double rightX) = Direction.Y < 0 ? (extent.Max.X, extent.Min.X) : (extent.Min.X, extent.Max.X);
        (double leftY, double rightY) = Direction.X < 0 ? (extent.Min.Y, extent.Max.Y) : (extent.Max.Y, extent.Min.Y);
        return Side(new Vector2D(leftX, leftY)) >= 0 && Side(new Vector2D(rightX, rightY)) <= 0;
    }

    /// <summary>Where the line crosses an edge, or null. A vertex on the line counts as left of it, so a ring has an even number.</summary>
    public Crossing? Cross(Vector2D from, Vector2D to)
    {
        double first = Side(from), second = Side(to);
        if (first < 0 == second < 0)
        {
            return null;
        }

        double share = first / (first - second);
        Vector2D edge = to - from;
        return new Crossing(Along(from) + share * edge.Dot(Direction), share < 0.5 ? from + share * edge : to - (1 - share) * edge);
    }
}
