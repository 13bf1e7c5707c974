using System.Runtime.InteropServices;

namespace PointPatterns;

/// <summary>One draw after another, as a chain of binds would make them.</summary>
internal sealed class Sequenced<T>(ImmutableArray<Sampler<T>> samplers) : Sampler<ImmutableArray<T>>
{
    internal override ImmutableArray<T> Draw(ref RandomStream stream, RunContext run)
    {
        var values = new T[samplers.Length];
        for (int i = 0; i < values.Length; i++)
        {
            run.ThrowIfCanceled();
            values[i] = samplers[i].DrawNested(ref stream, run.Slice((double)i / values.Length, (i + 1.0) / values.Length));
            run.Report((i + 1.0) / values.Length);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }
}
