namespace PointPatterns;

/// <summary>The straight piece between two points of the same dimension, which may be equal.</summary>
/// <remarks>The default value has no ends, and is refused wherever it is used.</remarks>
public readonly record struct Segment
{
    /// <summary>The segment from one point to another.</summary>
    public Segment(Point start, Point end) => (Start, End) = (start, end.Require(start.Require(nameof(start)).Dimension, nameof(end)));

    /// <summary>The first end.</summary>
    public Point Start { get; }

    /// <summary>The second end.</summary>
    public Point End { get; }

    /// <summary>The point halfway between the ends.</summary>
    public Point Midpoint => Point.Of([.. RequireEnds().Start.ToArray().Zip(End.ToArray(), static (start, end) => start / 2 + end / 2)]);

    /// <summary>The distance between the ends.</summary>
    public double Length => RequireEnds().Start.DistanceTo(End);

    /// <summary>The two ends, such as <c>(0, 0) to (1, 2)</c>.</summary>
    public override string ToString() => $"{Start} to {End}";

    private Segment RequireEnds() =>
        Start.Dimension > 0 ? this : throw new InvalidOperationException("The segment is default(Segment), which has no ends.");
}
