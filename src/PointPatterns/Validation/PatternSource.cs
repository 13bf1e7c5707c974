namespace PointPatterns;

/// <summary>Numbered patterns in one window, from a simulator or from a list.</summary>
internal sealed class PatternSource(PointPattern example, Func<int, RunContext, PointPattern> draw)
{
    /// <summary>Replicates are reduced this many at a time, so memory doesn't grow with their number.</summary>
    private const int BatchSize = 4096;

    public PointPattern Example => example;

    public Region Window => example.Window;

    /// <summary>
    /// Replicates of a simulator. One more is drawn to learn the window, and one of a negative number is independent too.
    /// </summary>
    public static PatternSource Of(Sampler<PointPattern> simulator, Seed key, RunContext run)
    {
        PointPattern Draw(int index, RunContext worker) => simulator.Run(key.Derive(Purpose.Part, index), worker)
            ?? throw new SamplingException("The simulator gave null. It must give a pattern, which may be empty.");
        return new PatternSource(Draw(int.MinValue, run.Silent), Draw);
    }

    /// <summary>Computes a row for each replicate in parallel, and hands the rows on in order, in batches.</summary>
    public static void Reduce<T>(int replicates, RunContext run, Func<int, RunContext, T> reduce, Action<T[]> take)
    {
        for (long done = 0; done < replicates; done += BatchSize)
        {
            int first = (int)done;
            var rows = new T[Math.Min(BatchSize, replicates - first)];
            RunContext slice = run.Slice((double)first / replicates, (double)(first + rows.Length) / replicates);
            Workers.For(rows.Length, slice, 2, (i, worker) => rows[i] = reduce(first + i, worker));
            take(rows);
        }
    }

    public static string Describe(Region window) => window.ToString() is { Length: > 100 } text ? $"{text[..100]}…" : window.ToString();

    public PointPattern Draw(int index, RunContext run)
    {
        PointPattern pattern = draw(index, run.Silent);
        return pattern.Window == Window ? pattern : throw new SamplingException(
            $"The simulator's window changes, from {Describe(Window)} to {Describe(pattern.Window)}. A law needs the same window "
            + "for every pattern: cut them to a common one with Within.");
    }
}
