using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace PointPatterns;

/// <summary>A lazy sequence whose items are computed in parallel batches and handed out in order.</summary>
internal static class ReadAhead
{
    private const int MaxBatch = 1 << 14;

    /// <summary>Batches grow until they take this long, which also bounds the memory that they can fill.</summary>
    private static readonly TimeSpan BatchTime = TimeSpan.FromMilliseconds(1);

    /// <summary>After an item that <paramref name="isLarge"/>, the next is computed by itself and gets all threads.</summary>
    public static IEnumerable<T> Enumerate<T>(
        long count, RunOptions options, Func<long, RunContext, T> compute, Func<T, bool>? isLarge = null)
    {
        var run = new RunContext(options);
        int size = 1, smallest = Math.Min(run.Threads, MaxBatch);
        for (long done = 0; done < count;)
        {
            var batch = new (T Value, ExceptionDispatchInfo? Failure)[Math.Min(size, count - done)];
            long first = done, started = Stopwatch.GetTimestamp();
            Workers.For(batch.Length, run.Slice((double)done / count, (double)(done + batch.Length) / count), 2, (i, worker) =>
            {
                try
                {
                    batch[i].Value = compute(first + i, worker);
                }
                catch (Exception exception)
                {
                    // A failure belongs to its item: those before it are still handed out.
                    batch[i].Failure = ExceptionDispatchInfo.Capture(exception);
                }
            });
            size = Math.Clamp(Stopwatch.GetElapsedTime(started) < BatchTime ? 2 * size : size * 3 / 4, smallest, MaxBatch);
            for (int i = 0; i < batch.Length; i++, done++)
            {
                run.ThrowIfCanceled();
                batch[i].Failure?.Throw();
                size = isLarge?.Invoke(batch[i].Value) == true ? 1 : size;
                yield return batch[i].Value;
            }
        }

        run.Finish();
    }
}
