namespace PointPatterns.IO;

/// <summary>The wording of errors in GIS files.</summary>
internal static class GisText
{
    /// <summary>A piece of a file, short enough for a message.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(40).Select(c => char.IsControl(c) ? '?' : c))}{(text.Length > 40 ? "…" : string.Empty)}\"";
}
