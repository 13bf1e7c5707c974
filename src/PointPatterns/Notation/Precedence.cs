namespace PointPatterns;

/// <summary>How tightly each form of the notation binds.</summary>
internal static class Precedence
{
    public const int Lowest = 0;
    public const int Comparison = 1;
    public const int Sum = 2;
    public const int Product = 3;
    public const int Negation = 4;
    public const int Power = 5;
    public const int Atom = 6;

    public static int Of(string symbol) => symbol switch
    {
        "<" or "<=" or ">" or ">=" or "==" or "!=" => Comparison,
        "+" or "-" => Sum,
        "*" or "/" => Product,
        "^" => Power,
        _ => Lowest,
    };

    public static int Of(Syntax syntax) => syntax switch
    {
        Syntax.Binary binary => Of(binary.Symbol),
        Syntax.Negation => Negation,
        Syntax.Number number when double.IsNegative(number.Value) => Negation,
        _ => Atom,
    };
}
