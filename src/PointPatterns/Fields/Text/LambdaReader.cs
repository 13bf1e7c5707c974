using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;

namespace PointPatterns;

/// <summary>
/// Reads a C# or F# lambda into a term. Whatever doesn't depend on the point is evaluated at once. True is 1 and false is 0.
/// </summary>
internal sealed class LambdaReader(ParameterExpression point)
{
    private readonly Dictionary<Expression, Term> _known = [];

    public static Term Read(Expression<Func<Point, double>> formula) =>
        new LambdaReader(formula.Parameters[0]).Number(new LetInliner().Visit(formula.Body));

    private static ArgumentException Unreadable(Expression part, string reason = "can't be read as a formula") =>
        new($"In formula, \"{part}\" {reason}, so no bound can be proven for it. Use Field.FromFunction with a bound of your own.");

    private static object? Evaluate(Expression part) => part switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: FieldInfo field, Expression: null or ConstantExpression } member =>
            field.GetValue((member.Expression as ConstantExpression)?.Value),
        _ => Expression.Lambda<Func<object?>>(Expression.Convert(part, typeof(object))).Compile(preferInterpretation: true)(),
    };

    private static bool IsWhole(Type type) => type == typeof(int) || type == typeof(long);

    private bool IsConstant(Expression part) => !ParameterFinder.Occurs(point, part);

    private Term Number(Expression part) => _known.TryGetValue(part, out Term? term)
        ? term
        : _known[part] = StackGuard.Call((Reader: this, part), static next => next.Reader.ReadNumber(next.part));

    private Term ReadNumber(Expression part)
    {
        if (IsConstant(part))
        {
            double value = Evaluate(part) is IConvertible number and not string
                ? number.ToDouble(CultureInfo.InvariantCulture)
                : throw Unreadable(part);
            return double.IsFinite(value)
                ? value
                : throw new ArgumentException($"In formula, \"{part}\" is {Guard.Text(value)}, but must be finite.");
        }

        return part switch
        {
            MemberExpression { Member.Name: ['X' or 'Y' or 'Z'] name, Expression: { } owner } when owner.Type == typeof(Point) =>
                Axis(owner, name[0] - 'X'),
            ConditionalExpression choice when IsConstant(choice.Test) =>
                Number((bool)Evaluate(choice.Test)! ? choice.IfTrue : choice.IfFalse),
            ConditionalExpression choice => Term.Apply(Op.If, Number(choice.Test), Number(choice.IfTrue), Number(choice.IfFalse)),
            UnaryExpression unary => Unary(unary),
            BinaryExpression binary => Binary(binary),
            MethodCallExpression call => Call(call),
            _ => throw Unreadable(part),
        };
    }

    private Term Unary(UnaryExpression unary) => unary.NodeType switch
    {
        ExpressionType.Negate or ExpressionType.NegateChecked => -Number(unary.Operand),
        ExpressionType.Not when unary.Type == typeof(bool) => 1 - Number(unary.Operand),
        ExpressionType.UnaryPlus or ExpressionType.Convert when unary.Type == typeof(double) => Number(unary.Operand),
        ExpressionType.Convert or ExpressionType.ConvertChecked when IsWhole(unary.Type) => MathTerms.Truncate(Number(unary.Operand)),
        _ => throw Unreadable(unary),
    };

    private Term Binary(BinaryExpression binary)
    {
        bool isLogical = binary.Type == typeof(bool);
        Op? op = binary.NodeType switch
        {
            ExpressionType.Add or ExpressionType.AddChecked => Op.Add,
            ExpressionType.Subtract or ExpressionType.SubtractChecked => Op.Subtract,
            ExpressionType.Multiply or ExpressionType.MultiplyChecked => Op.Multiply,
            ExpressionType.Divide => Op.Divide,
            ExpressionType.Power => Op.Power,
            ExpressionType.LessThan => Op.Less,
            ExpressionType.LessThanOrEqual => Op.LessOrEqual,
            ExpressionType.GreaterThan => Op.Greater,
            ExpressionType.GreaterThanOrEqual => Op.GreaterOrEqual,
            ExpressionType.Equal => Op.Equal,
            ExpressionType.NotEqual => Op.NotEqual,
            ExpressionType.ExclusiveOr when isLogical => Op.NotEqual,
            ExpressionType.AndAlso or ExpressionType.And when isLogical => Op.Min,
            ExpressionType.OrElse or ExpressionType.Or when isLogical => Op.Max,
            ExpressionType.Modulo => null,
            _ => throw Unreadable(binary),
        };
        Term left = Number(binary.Left), right = Number(binary.Right);
        return op is null ? MathTerms.Remainder(left, right)
            : op == Op.Divide && IsWhole(binary.Type) ? MathTerms.Truncate(left / right)
            : Term.Apply(op.Value, left, right);
    }

    private Term Call(MethodCallExpression call)
    {
        Type? owner = call.Method.DeclaringType;
        if (owner == typeof(Point) && call is { Object: { } from, Arguments: [var argument] })
        {
            if (call.Method.Name == "get_Item" && IsConstant(argument))
            {
                return Axis(from, (int)Evaluate(argument)!);
            }

            if (call.Method.Name == nameof(Point.DistanceTo) && (DimensionOf(from) ?? DimensionOf(argument)) is { } dimension)
            {
                IEnumerable<Term> squares = Enumerable.Range(0, dimension)
                    .Select(axis => Term.Apply(Op.Power, Axis(from, axis) - Axis(argument, axis), 2));
                return Term.Apply(Op.Sqrt, squares.Aggregate((sum, square) => sum + square));
            }
        }

        if (owner == typeof(Field) && call is { Method.Name: nameof(Field.At), Object: { } field }
            && call.Arguments[0] == point && IsConstant(field))
        {
            return ((Field)Evaluate(field)!).Root;
        }

        // F#'s generic operators arrive as calls such as Exp$W, with functions that witness their constraints before the operands.
        if (owner == typeof(Math) || owner == typeof(double) || owner?.FullName == "Microsoft.FSharp.Core.Operators")
        {
            string name = call.Method.Name;
            bool hasWitnesses = name.EndsWith("$W", StringComparison.Ordinal);
            Expression[] operands = [.. call.Arguments.SkipWhile(operand => hasWitnesses && !operand.Type.IsValueType)];
            if (Array.TrueForAll(operands, operand => operand.Type.IsPrimitive)
                && MathTerms.Call(name.Split('$')[0], Array.ConvertAll(operands, Number)) is { } term)
            {
                return term;
            }
        }

        throw Unreadable(call);
    }

    private Term Axis(Expression part, int axis) => part switch
    {
        _ when axis < 0 || axis >= (DimensionOf(part) ?? Point.MaxDimension) => throw Unreadable(part, $"has no coordinate {axis}"),
        _ when part == point => Term.Coordinate(axis),
        _ when IsConstant(part) => ((Point)Evaluate(part)!)[axis],
        NewExpression created when created.Arguments[0].Type == typeof(double) => Number(created.Arguments[axis]),
        BinaryExpression { NodeType: ExpressionType.Add } sum => Axis(sum.Left, axis) + Axis(sum.Right, axis),
        BinaryExpression { NodeType: ExpressionType.Subtract } difference => Axis(difference.Left, axis) - Axis(difference.Right, axis),
        _ => throw Unreadable(part),
    };

    private int? DimensionOf(Expression part) => part switch
    {
        _ when IsConstant(part) => ((Point)Evaluate(part)!).Require("formula").Dimension,
        NewExpression created => created.Arguments.Count,
        BinaryExpression binary => DimensionOf(binary.Left) ?? DimensionOf(binary.Right),
        _ => null,
    };

    private sealed class ParameterFinder(ParameterExpression sought) : ExpressionVisitor
    {
        private bool _found;

        public static bool Occurs(ParameterExpression sought, Expression part)
        {
            var finder = new ParameterFinder(sought);
            finder.Visit(part);
            return finder._found;
        }

        public override Expression? Visit(Expression? node) => (_found |= node == sought) ? node : base.Visit(node);
    }
}
