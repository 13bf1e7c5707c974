namespace PointPatterns;

/// <summary>A node of a field's expression tree. Parts without coordinates are folded into constants as the tree is built.</summary>
internal sealed class Term
{
    private Term(Op op, double number, object? data, Term[] operands) => (Op, Number, Data, Operands) = (op, number, data, operands);

    public Op Op { get; }

    /// <summary>A constant's value, or a coordinate's axis.</summary>
    public double Number { get; }

    /// <summary>The <see cref="Grid"/> or <see cref="BoundedFunction"/> of such a leaf.</summary>
    public object? Data { get; }

    public Term[] Operands { get; }

    public static implicit operator Term(double value) => new(Op.Constant, value + 0.0, null, []);

    public static Term operator -(Term a) => Apply(Op.Negate, a);

    public static Term operator +(Term a, Term b) => Apply(Op.Add, a, b);

    public static Term operator -(Term a, Term b) => Apply(Op.Subtract, a, b);

    public static Term operator *(Term a, Term b) => Apply(Op.Multiply, a, b);

    public static Term operator /(Term a, Term b) => Apply(Op.Divide, a, b);

    public static Term Coordinate(int axis) => new(Op.Coordinate, axis, null, []);

    public static Term Of(Grid grid) => new(Op.Grid, 0, grid, []);

    public static Term Of(BoundedFunction function) => new(Op.Function, 0, function, []);

    public static Term Apply(Op op, params Term[] operands)
    {
        var term = new Term(op, 0, null, operands);
        return Array.TrueForAll(operands, operand => operand.Op == Op.Constant) && new Tape(term).ValueAt([0]) is var value
            && double.IsFinite(value)
            ? value
            : term;
    }

    /// <summary>The formula moved by an offset. It has no grid and no function, unless the offset is zero.</summary>
    public Term Shift(Point offset) => offset.IsOrigin ? this : Shift(offset, []);

    private Term Shift(Point offset, Dictionary<Term, Term> done) => done.GetValueOrDefault(this) ?? (done[this] = Op switch
    {
        Op.Constant => this,
        Op.Coordinate => this - offset[(int)Number],
        _ => Apply(Op, StackGuard.Call(Operands, operands => Array.ConvertAll(operands, operand => operand.Shift(offset, done)))),
    });
}
