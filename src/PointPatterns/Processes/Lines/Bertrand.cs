namespace PointPatterns;

/// <summary>The three ways to draw a random chord of a circle in Bertrand's paradox.</summary>
public static class Bertrand
{
    /// <summary>The chord between two uniform points of the circle. It is longer than √3 × radius with probability 1/3.</summary>
    public static Sampler<Segment> RandomEndpoints(Point center, double radius) =>
        Chord(center, radius, static u => Vector2D.Heading(u / 4));

    /// <summary>
    /// The chord across a uniform point of a uniform radius, as a <see cref="LineProcess"/> gives. It is longer than √3 × radius with
    /// probability 1/2.
    /// </summary>
    public static Sampler<Segment> RandomRadius(Point center, double radius) =>
        Chord(center, radius, static u => new Vector2D(u, Math.Sqrt((1 - u) * (1 + u))));

    /// <summary>The chord whose midpoint is uniform in the disk. It is longer than √3 × radius with probability 1/4.</summary>
    public static Sampler<Segment> RandomMidpoint(Point center, double radius) =>
        Chord(center, radius, static u => new Vector2D(Math.Sqrt(u), Math.Sqrt(1 - u)));

    /// <summary>All three are isotropic. They differ in the half angle of the chord, whose cosine and sine come from a uniform.</summary>
    private static Keyed<Segment> Chord(Point center, double radius, Func<double, Vector2D> halfAngle)
    {
        // The circle checks the arguments.
        _ = Region.Circle(center, radius);
        Vector2D origin = Vector2D.Of(center);
        return new Keyed<Segment>((key, _) =>
        {
            var stream = new RandomStream(key);
            Vector2D normal = Vector2D.Heading(stream.NextUniform()), half = radius * halfAngle(stream.NextUniform());
            Vector2D middle = half.X * normal, side = (stream.NextUniform() < 0.5 ? half.Y : -half.Y) * normal.Left;
            return new Segment((origin + (middle - side)).ToPoint(), (origin + (middle + side)).ToPoint());
        });
    }
}
