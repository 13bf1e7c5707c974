namespace PointPatterns;

/// <summary>A function applied to a draw.</summary>
internal sealed class Selected<TSource, T>(Sampler<TSource> source, Func<TSource, T> selector) : Sampler<T>
{
    internal override bool IsInstant { get; } = source.IsInstant;

    internal override T Draw(ref RandomStream stream, RunContext run) => selector(source.DrawNested(ref stream, run));
}
