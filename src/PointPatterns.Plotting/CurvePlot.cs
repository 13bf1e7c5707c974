namespace PointPatterns.Plotting;

/// <summary>A summary function, with its theory and its envelope where they are given.</summary>
internal static class CurvePlot
{
    public static Plot Of(Curve observed, Curve? theory, SimulationEnvelope? test, string name, string theoryName)
    {
        Plot plot = Style.NewPlot("r", name);
        List<(string Text, Color Color)> legend = [("observed", Style.Data)];
        if (test is not null && Path(test.Lower).Concat(Path(test.Upper).Reverse()).ToArray() is { Length: > 2 } outline)
        {
            ScottPlot.Plottables.Polygon band = plot.Add.Polygon(outline);
            (band.FillColor, band.LineWidth) = (Style.Muted.WithAlpha(0.6), 0);
            legend.Add(("95 % global envelope", Style.Muted));
            Style.Title(plot, $"Global envelope test: p = {Guard.Rounded(test.PValue)}");
        }

        if (theory is not null && Path(theory).Any())
        {
            Style.Line(plot, Path(theory), Style.Contrast, 1.5f);
            legend.Add((theoryName, Style.Contrast));
        }

        if (Path(observed).Any())
        {
            Style.Line(plot, Path(observed), Style.Data, 2);
        }

        Style.Legend(plot, ScottPlot.Edge.Bottom, legend);
        return plot;
    }

    private static IEnumerable<Coordinates> Path(Curve curve) =>
        curve.Radii.Zip(curve.Values, (r, value) => new Coordinates(r, value)).Where(point => double.IsFinite(point.Y))
            .OrderBy(point => point.X);
}
