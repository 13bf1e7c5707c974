namespace PointPatterns;

/// <summary>
/// What <see cref="Selected{TSource, T}"/> and <see cref="Bound{TSource, T}"/> share: recursion that turns into a loop when deep.
/// </summary>
internal abstract class Chained<TSource, T>(Sampler<TSource> source) : Sampler<T>, IChained
{
    IErasedSampler IChained.Source => source;

    protected Sampler<TSource> Source => source;

    public abstract IErasedSampler? Continue(ref object? value);

    internal sealed override T Draw(ref RandomStream stream, RunContext run)
    {
        if (stream.Depth >= Trampoline.FromDepth)
        {
            return (T)Trampoline.Draw(this, ref stream, run.Silent)!;
        }

        stream.Depth++;
        T value = DrawShallow(ref stream, run);
        stream.Depth--;
        return value;
    }

    protected abstract T DrawShallow(ref RandomStream stream, RunContext run);
}
