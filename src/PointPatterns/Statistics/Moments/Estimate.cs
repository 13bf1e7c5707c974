namespace PointPatterns;

/// <summary>A number with a bound on its error.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The relative error that <see cref="Theory"/> promises.</summary>
    public const double Accuracy = 1e-4;

    /// <summary>The number of points behind the first estimate of <see cref="Refine"/>.</summary>
    public const int FirstPoints = Scrambles * Column.Capacity;

    private const int Scrambles = 16;
    private const double StandardErrors = 4.5;

    public static Estimate operator +(Estimate a, Estimate b) => new(a.Value + b.Value, a.Error + b.Error);

    /// <summary>The value, if it keeps the promise. What sampling's pads may miss anyway counts as nothing.</summary>
    public double? IfAccurate => Error <= Accuracy * Math.Abs(Value) + Demand.MissedPoints ? Value : null;

    public Estimate Times(double factor) => new(Interval.Times(Value, factor), Interval.Times(Error, Math.Abs(factor)));

    /// <summary>
    /// Ever better estimates of a mean, from independent scrambles of a Sobol sequence whose length doubles each time. The error
    /// adds what a part of probability 1/n could hide, with values up to <paramref name="largest"/>.
    /// </summary>
    public static IEnumerable<Estimate> Refine(Func<LaneStream, double> sumOfBlock, double largest)
    {
        double[] totals = new double[Scrambles];
        for (int done = 0, blocks = 1; ; done = blocks, blocks *= 2)
        {
            Workers.For(Scrambles, RunContext.Default, 2, (scramble, _) =>
            {
                for (int block = done; block < blocks; block++)
                {
                    totals[scramble] += sumOfBlock(LaneStream.Evenly(new Seed(scramble), block));
                }
            });
            double count = (double)blocks * Column.Capacity, mean = totals.Average() / count;
            double variance = totals.Sum(total => Math.Pow(total / count - mean, 2)) / (Scrambles - 1) / Scrambles;
            yield return new Estimate(mean, StandardErrors * Math.Sqrt(variance) + largest / Scrambles / count);
        }
    }
}
