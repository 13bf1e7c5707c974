namespace PointPatterns;

/// <summary>The monad's bind. It hands the state on, so the monad laws hold bit for bit.</summary>
internal sealed class Bound<TSource, T>(Sampler<TSource> source, Func<TSource, Sampler<T>> selector) : Chained<TSource, T>(source)
{
    /// <summary>What follows a bind is unknown until it is drawn, and usually less work than what came first.</summary>
    private const double SourceShare = 0.8;

    public override IErasedSampler Continue(ref object? value) => Next((TSource)value!);

    protected override T DrawShallow(ref RandomStream stream, RunContext run)
    {
        TSource value = Source.Draw(ref stream, run.Slice(0, SourceShare));
        run.ThrowIfCanceled();
        return Next(value).Draw(ref stream, Source.IsInstant ? run : run.Slice(SourceShare, 1));
    }

    private Sampler<T> Next(TSource value) =>
        selector(value) ?? throw new SamplingException("The function given to SelectMany returned null instead of a sampler.");
}
