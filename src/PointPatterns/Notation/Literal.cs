namespace PointPatterns;

/// <summary>Reads the plain values that arguments hold.</summary>
internal static class Literal
{
    /// <summary>A finite number, which may be written as arithmetic on numbers and pi.</summary>
    public static double Number(Syntax syntax) =>
        Evaluate(syntax) is var value && double.IsFinite(value) ? value : throw syntax.Error("a finite number");

    private static double Evaluate(Syntax syntax) => StackGuard.Call(syntax, static next => next switch
    {
        Syntax.Number number => number.Value,
        Syntax.Name name when Spelling.Same(name.Value, "pi") => Math.PI,
        Syntax.Negation negation => -Evaluate(negation.Operand),
        Syntax.Binary { Symbol: "+" } sum => Evaluate(sum.Left) + Evaluate(sum.Right),
        Syntax.Binary { Symbol: "-" } difference => Evaluate(difference.Left) - Evaluate(difference.Right),
        Syntax.Binary { Symbol: "*" } product => Evaluate(product.Left) * Evaluate(product.Right),
        Syntax.Binary { Symbol: "/" } quotient => Evaluate(quotient.Left) / Evaluate(quotient.Right),
        Syntax.Binary { Symbol: "^" } power => Math.Pow(Evaluate(power.Left), Evaluate(power.Right)),
        _ => throw next.Error("a number"),
    });
}
