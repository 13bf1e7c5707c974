namespace PointPatterns;

/// <summary>The functions of .NET's and F#'s mathematics, in the operations that formulas have.</summary>
internal static class MathTerms
{
    /// <summary>Null for a function that is not known.</summary>
    public static Term? Call(string name, Term[] operands) => (name, operands) switch
    {
        ("Exp" or "Log" or "Sqrt" or "Sin" or "Cos" or "Tan" or "Asin" or "Acos" or "Tanh" or "Abs" or "Floor", [_])
            or ("Atan2" or "Min" or "Max", [_, _]) => Term.Apply(Enum.Parse<Op>(name), operands),
        ("Pow" or "op_Exponentiation" or "PowInteger", [_, _]) => Term.Apply(Op.Power, operands),
        ("ToDouble", [var x]) => x,
        ("Atan", [var x]) => Term.Apply(Op.Atan2, x, 1),
        ("Log", [var x, var radix]) => Log(x) / Log(radix),
        ("Log10", [var x]) => Log(x) / Log(10),
        ("Log2", [var x]) => Log(x) / Log(2),
        ("Sinh", [var x]) => Term.Apply(Op.Tanh, x) * Cosh(x),
        ("Cosh", [var x]) => Cosh(x),
        ("Asinh", [var x]) => Signed(x, Log(Abs(x) + Term.Apply(Op.Sqrt, x * x + 1))),
        ("Acosh", [var x]) => Log(x + Term.Apply(Op.Sqrt, x * x - 1)),
        ("Atanh", [var x]) => Log((1 + x) / (1 - x)) / 2,
        ("Cbrt", [var x]) => Signed(x, Term.Apply(Op.Power, Abs(x), 1.0 / 3)),
        ("Hypot", [var x, var y]) => Term.Apply(Op.Sqrt, x * x + y * y),
        ("Ceiling", [var x]) => -Floor(-x),
        ("Truncate" or "ToInt", [var x]) => Truncate(x),
        ("Round", [var x]) => Term.Apply(Op.If, Term.Apply(Op.Equal, x - Floor(x), 0.5), 2 * Floor(x / 2 + 0.5), Floor(x + 0.5)),
        ("Sign", [var x]) => Term.Apply(Op.Greater, x, 0) - Term.Apply(Op.Less, x, 0),
        ("Clamp", [var x, var min, var max]) => Term.Apply(Op.Min, Term.Apply(Op.Max, x, min), max),
        ("FusedMultiplyAdd", [var x, var y, var z]) => x * y + z,
        _ => null,
    };

    public static Term Truncate(Term x) => Signed(x, Floor(Abs(x)));

    public static Term Remainder(Term x, Term divisor) => x - divisor * Truncate(x / divisor);

    private static Term Signed(Term sign, Term size) => Term.Apply(Op.If, Term.Apply(Op.Less, sign, 0), -size, size);

    private static Term Cosh(Term x) => (Term.Apply(Op.Exp, x) + Term.Apply(Op.Exp, -x)) / 2;

    private static Term Log(Term x) => Term.Apply(Op.Log, x);

    private static Term Abs(Term x) => Term.Apply(Op.Abs, x);

    private static Term Floor(Term x) => Term.Apply(Op.Floor, x);
}
