namespace PointPatterns.IO;

/// <summary>How a part of a study begins, so that no reader takes it for a whole result.</summary>
internal static class PartMark
{
    public const string Text = "pointpatterns part ";

    /// <summary>Whether a file that can seek begins with the mark, also after it was saved with a byte-order mark or as UTF-16.</summary>
    public static bool Opens(Stream file)
    {
        byte[] start = new byte[2 * Text.Length + 2];
        file.Position = 0;
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.Where(code => code is > 0 and < 128).Take(Text.Length).Select(code => (char)code).SequenceEqual(Text);
    }
}
