namespace PointPatterns;

/// <summary>The distances at which a summary is estimated.</summary>
internal static class Radii
{
    private const int Steps = 512;

    public static double[] Read(IEnumerable<double> radii) =>
        Guard.NotNull(radii).Select(r => Guard.NonNegative(r, nameof(radii))).ToArray() is { Length: > 0 } read
            ? read
            : throw new ArgumentException("radii must hold at least one radius, but is empty.", nameof(radii));

    /// <summary>
    /// From 0 to a quarter of the window's shortest side, or of the side of a cube of its measure, or of half a great circle.
    /// </summary>
    public static double[] Usual(Region window)
    {
        double size = window.Space is SphereSpace { Sphere.Radius: var radius }
            ? Math.PI * radius
            : window.Bounds.Max.Zip(window.Bounds.Min, (high, low) => high - low).Min();
        double cube = Math.Pow(window.Measure, 1.0 / window.Space.LocalDimension);
        size = window is not (BoxRegion or RoundRegion) && 2 * cube < size ? 2 * cube : size;
        return [.. Enumerable.Range(0, Steps + 1).Select(step => size / 4 * step / Steps)];
    }
}
