namespace PointPatterns;

/// <summary>Formulas to and from the notation.</summary>
internal static class FormulaText
{
    private static readonly Dictionary<string, Op> Symbols = new()
    {
        ["+"] = Op.Add,
        ["-"] = Op.Subtract,
        ["*"] = Op.Multiply,
        ["/"] = Op.Divide,
        ["^"] = Op.Power,
        ["<"] = Op.Less,
        ["<="] = Op.LessOrEqual,
        [">"] = Op.Greater,
        [">="] = Op.GreaterOrEqual,
        ["=="] = Op.Equal,
        ["!="] = Op.NotEqual,
    };

    private static readonly Dictionary<string, Op> Functions = Enumerable.Range((int)Op.If, Op.Max - Op.If + 1)
        .ToDictionary(op => NameOf((Op)op), op => (Op)op, StringComparer.OrdinalIgnoreCase);

    /// <summary>Writes a formula. One in a single variable may give that a name.</summary>
    public static Syntax Write(Term root, string? variable = null) => StackGuard.Call(root, term => term switch
    {
        { Op: Op.Constant, Number: Math.PI } => new Syntax.Name("pi"),
        { Op: Op.Constant } => term.Number,
        { Op: Op.Coordinate } when variable is not null => new Syntax.Name(variable),
        { Op: Op.Coordinate } => new Syntax.Name(term.Number < 3 ? "xyz"[(int)term.Number].ToString() : $"x{Guard.Text(term.Number + 1)}"),
        { Data: Grid grid } => Syntax.Placeholder(grid.Description),
        { Op: Op.Function } => Syntax.Placeholder("function"),
        { Op: Op.Negate } => new Syntax.Negation(Write(term.Operands[0], variable)),
        { Op: >= Op.If } => Syntax.Function(NameOf(term.Op), Array.ConvertAll(term.Operands, operand => Write(operand, variable))),
        _ => new Syntax.Binary(
            Symbols.First(symbol => symbol.Value == term.Op).Key, Write(term.Operands[0], variable), Write(term.Operands[1], variable)),
    });

    /// <summary>Reads a formula, in which the keys of <paramref name="names"/> stand for other fields.</summary>
    public static Term Read(Syntax syntax, IReadOnlyDictionary<string, Field>? names) =>
        StackGuard.Call((syntax, names), static next => next.syntax switch
        {
            Syntax.Number number => number.Value,
            Syntax.Name name => ReadName(name, next.names),
            Syntax.Negation negation => -Read(negation.Operand, next.names),
            Syntax.Binary binary => Term.Apply(Symbols[binary.Symbol], Read(binary.Left, next.names), Read(binary.Right, next.names)),
            Syntax.Call { Receiver: null } call => ReadCall(call, next.names),
            _ => throw next.syntax.Error("a number or a formula"),
        });

    /// <summary>Whether formulas already give the name a meaning.</summary>
    public static bool IsBuiltIn(string name) => BuiltIn(name) is not null;

    private static string NameOf(Op op) => op.ToString().ToLowerInvariant();

    private static Term? BuiltIn(string name) => name.ToUpperInvariant() switch
    {
        "PI" => (Term)Math.PI,
        [>= 'X' and <= 'Z' and var letter] => Term.Coordinate(letter - 'X'),
        ['X', >= '1' and <= '9', ..] when int.TryParse(name.AsSpan(1), out int axis) && axis <= Point.MaxDimension =>
            Term.Coordinate(axis - 1),
        _ => null,
    };

    private static Term ReadName(Syntax.Name name, IReadOnlyDictionary<string, Field>? names) =>
        BuiltIn(name.Value) ?? names?.FirstOrDefault(pair => Spelling.Same(pair.Key, name.Value)).Value?.Root
        ?? throw name.Error("x, y, z, x1, x2, … or pi", Spelling.Suggest(name.Value, names?.Keys ?? []));

    private static Term ReadCall(Syntax.Call call, IReadOnlyDictionary<string, Field>? names)
    {
        if (!Functions.TryGetValue(call.Callee, out Op op))
        {
            throw call.Error("a function such as exp or sqrt", Spelling.Suggest(call.Callee, Functions.Keys));
        }

        int count = op == Op.If ? 3 : op is Op.Atan2 or Op.Min or Op.Max ? 2 : 1;
        bool takesMore = op is Op.Min or Op.Max;
        if (call.Arguments.Length < count || (call.Arguments.Length > count && !takesMore)
            || call.Arguments.Any(argument => argument.Name is not null))
        {
            throw call.Error(
                $"a call with {count} unnamed argument{(count == 1 ? string.Empty : "s")}", $" It has {call.Arguments.Length}.");
        }

        Term[] operands = [.. call.Arguments.Select(argument => Read(argument.Value, names))];
        return takesMore ? operands.Aggregate((first, second) => Term.Apply(op, first, second)) : Term.Apply(op, operands);
    }
}
