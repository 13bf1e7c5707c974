using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>The parts of a realization that are drawn once, when a window first needs them.</summary>
internal sealed class Keepsakes
{
    private readonly ConcurrentDictionary<(Seed Key, int Dimension), StrongBox<object?>> _drawn = new();

    /// <summary>A draw that fails or is canceled is not kept, so a later look may have other limits.</summary>
    public T Recall<T>(Sight sight, Func<T> draw)
        where T : class
    {
        StrongBox<object?> box = _drawn.GetOrAdd((sight.Key, sight.Demand.Dimension), static _ => new());
        lock (box)
        {
            return (T)(box.Value ??= draw());
        }
    }
}
