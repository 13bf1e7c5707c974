using System.Linq.Expressions;

namespace PointPatterns;

/// <summary>
/// Replaces F#'s local bindings, local functions, tuples and pipes by their values.
/// A binding arrives as a lambda that is called at once, or as a block, and a function as ToFSharpFunc of a lambda.
/// </summary>
internal sealed class LetInliner : ExpressionVisitor
{
    private ImmutableDictionary<ParameterExpression, Expression> _bound = [];

    protected override Expression VisitParameter(ParameterExpression node) => _bound.GetValueOrDefault(node, node);

    // Each copy of a function gets parameters of its own, so that one copy can't capture those of another.
    protected override Expression VisitLambda<T>(Expression<T> node)
    {
        ParameterExpression[] fresh = [.. node.Parameters.Select(name => Expression.Parameter(name.Type, name.Name))];
        return node.Update(Inline(node.Parameters, fresh, node.Body), fresh);
    }

    protected override Expression VisitInvocation(InvocationExpression node) => node.Expression is LambdaExpression lambda
        ? Inline(lambda.Parameters, Visit(node.Arguments), lambda.Body)
        : base.VisitInvocation(node);

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        if (node is { Method.Name: "Invoke", Object: LambdaExpression lambda })
        {
            return Inline(lambda.Parameters, Visit(node.Arguments), lambda.Body);
        }

        var call = (MethodCallExpression)base.VisitMethodCall(node);
        return Reduce(call) ?? call;
    }

    protected override Expression VisitBlock(BlockExpression node) =>
        node is { Variables: [var name], Expressions: [BinaryExpression { NodeType: ExpressionType.Assign } assignment, var body] }
        && assignment.Left == name
            ? Inline([name], [Visit(assignment.Right)], body)
            : base.VisitBlock(node);

    protected override Expression VisitMember(MemberExpression node)
    {
        Expression? owner = Visit(node.Expression);
        return owner is NewExpression { Type: { Namespace: "System", Name: var type } } tuple
            && type.StartsWith("Tuple`", StringComparison.Ordinal)
            && node.Member.Name is ['I', 't', 'e', 'm', var position]
                ? tuple.Arguments[position - '1']
                : node.Update(owner);
    }

    private Expression? Reduce(MethodCallExpression call) =>
        (call.Method.DeclaringType?.Namespace, call.Method.Name, call.Arguments) switch
        {
            ("Microsoft.FSharp.Core", "Invoke", [var value]) => Apply(call.Object, value),
            ("Microsoft.FSharp.Core", "InvokeFast", var parts) => parts.Skip(1).Aggregate((Expression?)parts[0], Apply),
            ("Microsoft.FSharp.Core", "op_PipeRight", [var value, var function]) => Apply(function, value),
            ("Microsoft.FSharp.Core", "op_PipeLeft", [var function, var value]) => Apply(function, value),
            ("PointPatterns.FSharp", "distanceTo", [var other, var point]) =>
                Expression.Call(point, typeof(Point).GetMethod(nameof(Point.DistanceTo))!, other),
            ("PointPatterns.FSharp", "at", [var point, var field]) =>
                Expression.Call(field, typeof(Field).GetMethod(nameof(Field.At))!, point),
            _ => null,
        };

    /// <summary>Null where the function's body is not at hand.</summary>
    private Expression? Apply(Expression? function, Expression value) =>
        function is MethodCallExpression { Method.Name: "ToFSharpFunc", Arguments: [LambdaExpression lambda] }
        && lambda.ReturnType != typeof(void)
            ? Inline(lambda.Parameters, [value], lambda.Body)
            : null;

    private Expression Inline(IEnumerable<ParameterExpression> names, IEnumerable<Expression> values, Expression body)
    {
        ImmutableDictionary<ParameterExpression, Expression> outer = _bound;
        _bound = outer.SetItems(names.Zip(values, KeyValuePair.Create));
        Expression inlined = Visit(body);
        _bound = outer;
        return inlined;
    }
}
