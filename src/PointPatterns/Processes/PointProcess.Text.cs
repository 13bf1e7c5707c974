namespace PointPatterns;

/// <content>Reading a process from text.</content>
public abstract partial record PointProcess
{
    /// <summary>Reads what <see cref="ToString"/> writes, such as <c>thomas(25, 8, 0.02).thin(0.8) + poisson(50)</c>.</summary>
    /// <remarks>Names may be in any letter case, and arguments may be named. Numbers have a decimal point in every culture.</remarks>
    /// <exception cref="FormatException">The text is no process. The message gives the position and what was expected.</exception>
    public static PointProcess Parse(string text) => Parse(text, null);

    /// <summary>Reads a process in whose formulas these names stand for fields.</summary>
    internal static PointProcess Parse(string text, IReadOnlyDictionary<string, Field>? fields) =>
        ProcessReader.Read(SyntaxParser.Parse(Guard.NotNull(text)), fields);
}
