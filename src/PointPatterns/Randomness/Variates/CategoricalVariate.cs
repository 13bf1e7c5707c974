namespace PointPatterns;

/// <summary>An index in proportion to its weight.</summary>
internal sealed class CategoricalVariate : Variate<int>
{
    private readonly AliasTable _table;

    public CategoricalVariate(double[] weights)
    {
        Parameters = Array.ConvertAll(weights, weight => Guard.NonNegative(weight, nameof(weights)));
        _table = Array.Exists(weights, weight => weight > 0)
            ? new AliasTable(weights)
            : throw new ArgumentException($"weights must include one above 0, but none of the {weights.Length} is.", nameof(weights));
    }

    protected override string Name => "categorical";

    protected override double[] Parameters { get; }

    internal override int Draw(ref RandomStream stream, RunContext run) => _table.Pick(stream.NextUniform(), stream.NextUniform());
}
