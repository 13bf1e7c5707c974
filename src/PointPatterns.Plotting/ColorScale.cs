namespace PointPatterns.Plotting;

/// <summary>Colors for the numbers from <see cref="Low"/> to <see cref="High"/>.</summary>
internal sealed record ColorScale(double Low, double High) : IHasColorAxis
{
    private const int Steps = 64;

    public IColormap Colormap { get; set; } = Style.Scale;

    /// <summary>The scale that spans the finite values. Values that are all alike lie in its middle.</summary>
    public static ColorScale Of(IEnumerable<double> values)
    {
        var finite = values.Where(double.IsFinite).DefaultIfEmpty();
        double low = finite.Min(), high = finite.Max(), size = Math.Max(Math.Abs(low), Math.Abs(high));
        return size == 0 ? new(0, 1) : high - low > 1e-9 * size ? new(low, high) : new(low - size / 2, high + size / 2);
    }

    public ScottPlot.Range GetRange() => new(Low, High);

    public Color ColorOf(double value) => double.IsFinite(value)
        ? Colormap.GetColor(Math.Round(Steps * (value / 2 - Low / 2) / (High / 2 - Low / 2)) / Steps)
        : Style.Muted;
}
