namespace PointPatterns;

/// <content>Reading a region from text.</content>
public abstract partial record Region
{
    /// <summary>Reads what <see cref="ToString"/> writes: the notation, such as <c>disk((0.5, 0.5), 0.4)</c>, or WKT.</summary>
    /// <remarks>Names may be in any letter case, and arguments may be named. Numbers have a decimal point in every culture.</remarks>
    /// <exception cref="FormatException">The text is no region. The message gives the position and what was expected.</exception>
    public static Region Parse(string text) => RegionReader.Read(SyntaxParser.Parse(Guard.NotNull(text)));
}
