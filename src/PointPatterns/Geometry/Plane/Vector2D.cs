namespace PointPatterns;

/// <summary>A location or a direction in the plane, without the checks and the size of a <see cref="Point"/>.</summary>
internal readonly record struct Vector2D(double X, double Y)
{
    public double Length => Euclid.Distance([X, Y], [0, 0]);

    /// <summary>The vector a quarter turn to the left.</summary>
    public Vector2D Left => new(-Y, X);

    public static Vector2D operator +(Vector2D left, Vector2D right) => new(left.X + right.X, left.Y + right.Y);

    public static Vector2D operator -(Vector2D left, Vector2D right) => new(left.X - right.X, left.Y - right.Y);

    public static Vector2D operator *(double factor, Vector2D vector) => new(factor * vector.X, factor * vector.Y);

    public static Vector2D Of(Point point) => new(point.X, point.Y);

    /// <summary>The unit vector at an angle, given in turns.</summary>
    public static Vector2D Heading(double turns)
    {
        (Vec sin, Vec cos) = Elementary.SinCosOfTurns(Vector512.Create(turns));
        return new Vector2D(cos.ToScalar(), sin.ToScalar());
    }

    public double Dot(Vector2D other) => X * other.X + Y * other.Y;

    public Point ToPoint() => new(X, Y);
}
