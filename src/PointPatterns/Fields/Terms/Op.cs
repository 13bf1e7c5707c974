namespace PointPatterns;

/// <summary>The operations of a formula.</summary>
internal enum Op
{
    Constant,
    Coordinate,
    Grid,
    Function,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    If,
    Exp,
    Log,
    Sqrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan2,
    Tanh,
    Abs,
    Floor,
    Min,
    Max,

    /// <summary>A power with a small, constant, whole exponent. Only a tape has it.</summary>
    WholePower,
}
