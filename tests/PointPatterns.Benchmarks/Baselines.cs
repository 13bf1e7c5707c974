namespace PointPatterns.Benchmarks;

/// <summary>What the <c>square</c> workload lies between: only writing its result, and the loop that a user would write.</summary>
internal sealed record Baselines(Timing Square, Timing MemoryFloor, double RandomLoop)
{
    /// <summary>The most that <c>square</c> should take, in multiples of the memory floor.</summary>
    public const double FloorTarget = 1.5;

    public static Baselines Beside(Timing square) =>
        new(square, Timing.Of("the baselines", (_, options) => FillColumns(options.MaxThreads)), Timing.WarmBest(_ => DrawColumns()));

    private static double[] NewColumn() => GC.AllocateUninitializedArray<double>(Workload.SquarePoints);

    private static double[][] FillColumns(int threads)
    {
        double[][] columns = [NewColumn(), NewColumn()];
        Parallel.ForEach(columns, new ParallelOptions { MaxDegreeOfParallelism = threads }, column => Array.Fill(column, 0.5));
        return columns;
    }

    private static double[][] DrawColumns()
    {
        // Without a seed, Random uses its faster algorithm.
        var random = new Random();
        double[] x = NewColumn(), y = NewColumn();
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = random.NextDouble();
            y[i] = random.NextDouble();
        }

        return [x, y];
    }
}
