using System.Linq.Expressions;

namespace PointPatterns;

/// <summary>Replaces F#'s local bindings by their values. They arrive as a lambda that is called at once, or as a block.</summary>
internal sealed class LetInliner : ExpressionVisitor
{
    private readonly Dictionary<ParameterExpression, Expression> _bound = [];

    protected override Expression VisitParameter(ParameterExpression node) => _bound.GetValueOrDefault(node, node);

    protected override Expression VisitInvocation(InvocationExpression node) =>
        node.Expression is LambdaExpression lambda ? Inline(lambda.Parameters, node.Arguments, lambda.Body) : base.VisitInvocation(node);

    protected override Expression VisitMethodCall(MethodCallExpression node) => node is { Method.Name: "Invoke", Object: LambdaExpression lambda }
        ? Inline(lambda.Parameters, node.Arguments, lambda.Body)
        : base.VisitMethodCall(node);

    protected override Expression VisitBlock(BlockExpression node) =>
        node is { Variables: [var name], Expressions: [BinaryExpression { NodeType: ExpressionType.Assign } assignment, var body] } && assignment.Left == name
            ? Inline([name], [assignment.Right], body)
            : base.VisitBlock(node);

    private Expression Inline(IEnumerable<ParameterExpression> names, IEnumerable<Expression> values, Expression body)
    {
        foreach ((ParameterExpression name, Expression value) in names.Zip(values))
        {
            _bound[name] = Visit(value);
        }

        return Visit(body);
    }
}
