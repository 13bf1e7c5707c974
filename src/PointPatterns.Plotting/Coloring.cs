namespace PointPatterns.Plotting;

/// <summary>The color of each point by a label or a mark, with the legend or color bar that explains it.</summary>
internal static class Coloring
{
    public static string? Default(PointPattern pattern) => Names(pattern).FirstOrDefault();

    public static Func<int, Color> By(Plot plot, PointPattern pattern, string colorBy) =>
        pattern.LabelNames.Contains(colorBy) ? ByLabel(plot, pattern.Labels(colorBy))
        : pattern.MarkNames.Contains(colorBy) ? ByMark(plot, pattern.Marks(colorBy), colorBy)
        : throw new ArgumentException(
            $"colorBy must name a label or mark of the pattern ({string.Join(", ", Names(pattern).DefaultIfEmpty("it has none"))}), "
            + $"but is '{colorBy}'.",
            nameof(colorBy));

    private static IEnumerable<string> Names(PointPattern pattern) => pattern.LabelNames.Concat(pattern.MarkNames);

    private static Func<int, Color> ByLabel(Plot plot, ImmutableArray<string> labels)
    {
        string[] commonestFirst = [.. labels.CountBy(label => label).OrderByDescending(entry => entry.Value).Select(entry => entry.Key)];
        List<(string Text, Color Color)> shown =
            [.. commonestFirst.Take(Style.Categories.Length).Order(StringComparer.Ordinal).Zip(Style.Categories)];
        Dictionary<string, Color> colors = shown.ToDictionary();
        int others = commonestFirst.Length - shown.Count;
        if (others > 0)
        {
            shown.Add(($"({others} more)", Style.Muted));
        }

        if (shown.Count > 0)
        {
            Style.Legend(plot, ScottPlot.Edge.Right, shown.Select(entry => (Style.Label(entry.Text), entry.Color)));
        }

        return i => colors.GetValueOrDefault(labels[i], Style.Muted);
    }

    private static Func<int, Color> ByMark(Plot plot, ImmutableArray<double> marks, string name)
    {
        var scale = ColorScale.Of(marks);
        Style.ColorBar(plot, scale, Style.Label(name) + (marks.All(double.IsFinite) ? string.Empty : " (gray: no finite value)"));
        return i => scale.ColorOf(marks[i]);
    }
}
