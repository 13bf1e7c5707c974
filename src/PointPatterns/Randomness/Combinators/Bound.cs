namespace PointPatterns;

/// <summary>The monad's bind. It hands the state on, so the monad laws hold bit for bit.</summary>
internal sealed class Bound<TSource, T>(Sampler<TSource> source, Func<TSource, Sampler<T>> selector) : Sampler<T>
{
    /// <summary>What follows a bind is unknown until it is drawn, and usually less work than what came first.</summary>
    private const double SourceShare = 0.8;

    internal override T Draw(ref RandomStream stream, RunContext run)
    {
        Sampler<T> current = this;
        while (current.Advance(ref stream, ref run) is { } next)
        {
            current = next;
        }

        return current.DrawNested(ref stream, run);
    }

    internal override Sampler<T> Advance(ref RandomStream stream, ref RunContext run)
    {
        TSource value = source.DrawNested(ref stream, run.Slice(0, SourceShare));
        run.ThrowIfCanceled();
        run = source.IsInstant ? run : run.Slice(SourceShare, 1);
        return selector(value) ?? throw new SamplingException("The function given to SelectMany returned null instead of a sampler.");
    }
}
