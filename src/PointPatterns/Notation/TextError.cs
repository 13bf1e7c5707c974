namespace PointPatterns;

/// <summary>The one form of message for text that can't be read. Positions are shown counting from 1.</summary>
internal static class TextError
{
    private const int LongestExcerpt = 40;

    public static FormatException Expected(int position, string expected, string found, string hint = "") =>
        At(position, $"expected {expected.TrimEnd('.')}, but found {found}.{hint}");

    public static FormatException At(int position, string problem, Exception? cause = null) =>
        new($"At position {Guard.Text(position + 1)}: {problem}", cause);

    public static string Quote(ReadOnlySpan<char> text) => text.Length > LongestExcerpt ? $"'{text[..LongestExcerpt]}…'" : $"'{text}'";
}
