using System.Runtime.ExceptionServices;

namespace PointPatterns;

/// <summary>The one parallel loop. Items are independent and keyed by index, so threads never change a result.</summary>
internal static class Workers
{
    /// <summary>
    /// Runs the body for each index, with cancellation and progress. Of several failures, the one with the lowest index is thrown,
    /// unwrapped. Fewer than <paramref name="parallelFrom"/> items are not worth waking a thread for.
    /// </summary>
    public static void For(int count, RunContext run, int parallelFrom, Action<int, RunContext> body)
    {
        if (run.Threads == 1 || count < Math.Max(2, parallelFrom))
        {
            for (int i = 0; i < count; i++)
            {
                run.ThrowIfCanceled();
                body(i, run.Slice((double)i / count, (i + 1.0) / count));
                run.Report((i + 1.0) / count);
            }

            return;
        }

        int workers = Math.Min(run.Threads, count);
        var loop = new Loop(count, Math.Clamp(count / (8L * workers), 1, 256), run, body);
        Parallel.For(0, workers, new ParallelOptions { MaxDegreeOfParallelism = workers, TaskScheduler = TaskScheduler.Default }, loop.Work);
        loop.Failure?.Throw();
    }

    private sealed class Loop(int count, long chunk, RunContext run, Action<int, RunContext> body)
    {
        private readonly Lock _gate = new();
        private long _taken;
        private long _done;
        private volatile int _end = int.MaxValue;

        public ExceptionDispatchInfo? Failure { get; private set; }

        private int End => Math.Min(count, _end);

        public void Work(int worker)
        {
            long index = 0;
            try
            {
                while ((index = Interlocked.Add(ref _taken, chunk) - chunk) < End)
                {
                    long start = index;
                    for (; index < start + chunk && index < End; index++)
                    {
                        run.ThrowIfCanceled();
                        body((int)index, run.ForWorker);
                    }

                    run.Report((double)Interlocked.Add(ref _done, index - start) / count);
                }
            }
            catch (Exception exception)
            {
                lock (_gate)
                {
                    if (index < _end)
                    {
                        (_end, Failure) = ((int)index, ExceptionDispatchInfo.Capture(exception));
                    }
                }
            }
        }
    }
}
