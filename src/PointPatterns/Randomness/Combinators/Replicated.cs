using System.Runtime.InteropServices;

namespace PointPatterns;

/// <summary>Independent replicates, each run on the child seed of its index.</summary>
internal sealed class Replicated<T>(Sampler<T> source, int count) : Sampler<ImmutableArray<T>>
{
    internal override ImmutableArray<T> Draw(ref RandomStream stream, RunContext run)
    {
        Seed key = stream.ForkForReplicates();
        var values = new T[count];
        Workers.For(count, run, source.IsInstant ? 256 : 2, (i, worker) => values[i] = source.Run(key.Child(i), worker));
        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }
}
