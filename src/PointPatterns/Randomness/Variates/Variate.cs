namespace PointPatterns;

/// <summary>A named distribution: equal to another of the same name and parameters.</summary>
internal abstract class Variate<T> : Sampler<T>
{
    internal sealed override bool IsInstant => true;

    protected abstract string Name { get; }

    protected abstract double[] Parameters { get; }

    public override bool Equals(object? obj) =>
        obj is Variate<T> other && Name == other.Name && Parameters.AsSpan().SequenceEqual(other.Parameters);

    public override int GetHashCode() => Parameters.Aggregate(Name.GetHashCode(StringComparison.Ordinal), HashCode.Combine);

    internal sealed override Syntax ToSyntax() => Syntax.Function(Name, [.. Parameters.Select(value => (Syntax)value)]);
}
