namespace PointPatterns.IO;

/// <summary>What a file says ahead of its points. The window is its text, or null if that can't be read back.</summary>
internal sealed record PointLayout(int Dimension, string? Window, ImmutableArray<string> Marks, ImmutableArray<string> Labels)
{
    public static PointLayout Of(Region window, Schema schema) => new(window.Dimension, ReadableText(window), schema.Marks, schema.Labels);

    /// <summary>The patterns, which must have just these columns.</summary>
    public IEnumerable<PointPattern> Checked(IEnumerable<PointPattern> patterns) => patterns.Select(pattern =>
        pattern.Table.Dimension == Dimension && pattern.MarkNames.SequenceEqual(Marks) && pattern.LabelNames.SequenceEqual(Labels)
            ? pattern
            : throw new NotSupportedException("The columns of this process vary, so its points can't be written in pieces."));

    // A mesh prints as a placeholder.
    private static string? ReadableText(Region window)
    {
        try
        {
            string text = window.ToString();
            _ = Region.Parse(text);
            return text;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
