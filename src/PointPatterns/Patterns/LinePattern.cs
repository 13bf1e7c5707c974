namespace PointPatterns;

/// <summary>Straight lines as seen through a planar window.</summary>
/// <remarks>Patterns are equal when their windows, their numbers of lines and their segments in order are.</remarks>
public sealed record LinePattern
{
    private readonly Lazy<Region> _network;

    internal LinePattern(Region window, ImmutableArray<Segment> segments, int lineCount)
    {
        (Window, Segments, LineCount) = (window, segments, lineCount);
        _network = new Lazy<Region>(() => NetworkRegion.OrEmpty(segments, window.Bounds));
    }

    /// <summary>The region in which the lines were observed.</summary>
    public Region Window { get; }

    /// <summary>The lines, cut to the window. The segments of one line follow each other, in their order along it.</summary>
    public ImmutableArray<Segment> Segments { get; }

    /// <summary>The number of lines that hit the window. In a window that is not convex, a line may give several segments.</summary>
    public int LineCount { get; }

    /// <summary>The segments as a region to put points on. Its measure is their total length, which is 0 if there are none.</summary>
    public Region Network => _network.Value;

    /// <inheritdoc/>
    public bool Equals(LinePattern? other) =>
        other is not null && LineCount == other.LineCount && Window == other.Window && Segments.SequenceEqual(other.Segments);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Window, LineCount, Segments.FirstOrDefault());

    /// <summary>The numbers of lines and segments.</summary>
    public override string ToString() => $"{Counted(LineCount, "line")} in {Counted(Segments.Length, "segment")}";

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{Guard.Text(count)} {noun}s";
}
