namespace PointPatterns;

/// <summary>A place or a step in space, for arithmetic.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Vector3D Unit => 1 / Length * this;

    /// <summary>Some unit vector at a right angle to this one.</summary>
    public Vector3D Across => Cross(Math.Abs(X) < Math.Abs(Y) ? new(1, 0, 0) : new(0, 1, 0)).Unit;

    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3D operator *(double factor, Vector3D a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Vector3D Of(ReadOnlySpan<double> coordinates) => new(coordinates[0], coordinates[1], coordinates[2]);

    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;

    public Vector3D Cross(Vector3D other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
