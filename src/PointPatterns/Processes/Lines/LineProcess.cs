namespace PointPatterns;

/// <summary>Random straight lines in the plane, as an immutable value that knows no window and no generator.</summary>
public sealed record LineProcess
{
    private LineProcess(double intensity) => Intensity = intensity;

    internal double Intensity { get; }

    /// <summary>
    /// Independent lines that favor no place and no direction. On average <paramref name="intensity"/> × perimeter lines hit a convex
    /// window, and their length for each unit of area is π × <paramref name="intensity"/>.
    /// </summary>
    public static LineProcess Poisson(double intensity) => new(Guard.NonNegative(intensity));

    /// <summary>The sampler of the lines that hit a planar window, cut to it. Preparing it is done here, once for all its runs.</summary>
    /// <exception cref="SamplingException">The window is a curve, which has no area.</exception>
    public Sampler<LinePattern> In(Region window)
    {
        RequireArea(Region.UnitSquare.RequireDimension(window, nameof(window)).Space, "A line process");
        var source = new LineSource(window);
        return new Keyed<LinePattern>((key, run) =>
        {
            Chords[] blocks = Chords.Draw(source, Intensity, key, run);
            return new LinePattern(window, Chords.Join(blocks), blocks.Sum(block => block.LineCount));
        });
    }

    /// <summary>The process in the notation.</summary>
    public override string ToString() => ToSyntax().ToString();

    internal static void RequireArea(Space space, string name)
    {
        if (!space.IsSolid)
        {
            throw new SamplingException($"{name} has no meaning {space.Description}. Use a window with an area, such as a disk.");
        }
    }

    internal Syntax ToSyntax() => Syntax.Function("poisson", Intensity);
}
