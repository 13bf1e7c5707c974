namespace PointPatterns;

/// <summary>A function applied to a draw.</summary>
internal sealed class Selected<TSource, T>(Sampler<TSource> source, Func<TSource, T> selector) : Chained<TSource, T>(source)
{
    internal override bool IsInstant { get; } = source.IsInstant;

    public override IErasedSampler? Continue(ref object? value)
    {
        value = selector((TSource)value!);
        return null;
    }

    protected override T DrawShallow(ref RandomStream stream, RunContext run) => selector(Source.Draw(ref stream, run));
}
