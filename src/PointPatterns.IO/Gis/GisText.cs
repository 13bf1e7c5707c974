namespace PointPatterns.IO;

/// <summary>The wording of errors in GIS files.</summary>
internal static class GisText
{
    /// <summary>A piece of a file, short enough for a message.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(40).Select(c => char.IsControl(c) ? '?' : c))}{(text.Length > 40 ? "…" : string.Empty)}\"";

    /// <summary>Another error's message on one line, without the name of an argument that the user never saw.</summary>
    public static string Cause(Exception error) => error.Message.Split(" (Parameter '")[0].ReplaceLineEndings(" ");
}
