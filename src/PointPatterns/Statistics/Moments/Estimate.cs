namespace PointPatterns;

/// <summary>A number with a bound on its error.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The relative error that <see cref="Theory"/> promises.</summary>
    public const double Accuracy = 1e-4;

    /// <summary>The most work that goes into one integral: some seconds.</summary>
    public const double FullWork = 4e9;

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

    /// <summary>
    /// Refines whichever way of estimating promises most, until the error is within what is allowed for the value, or no way can
    /// hope to get there with the work that is left. A way's cost is that of one point, in units of one coordinate's step.
    /// </summary>
    public static Estimate? Best(IEnumerable<(IEnumerable<Estimate> Series, double Cost)> ways, Func<double, double> allowed, double work = FullWork)
    {
        Attempt[] attempts = [.. ways.Where(way => way.Cost * Scrambles * Column.Capacity < work).Select(way => new Attempt(way.Series, way.Cost))];
        while (attempts.Length > 0)
        {
            Estimate best = attempts.Select(attempt => attempt.Current)
                .MinBy(estimate => double.IsNaN(estimate.Error) ? double.PositiveInfinity : estimate.Error);
            double goal = allowed(best.Value), spent = attempts.Sum(attempt => attempt.Spent);
            Attempt[] hopeful = Array.FindAll(attempts, attempt => attempt.Spent + spent < work && attempt.WorkFor(goal) < work);
            if (best.Error <= goal || hopeful.Length == 0)
            {
                return best;
            }

            // Rates differ between ways, so one that looks worse is tried a little further while that costs next to nothing.
            (Array.Find(hopeful, attempt => attempt.Spent < spent / 16 / attempts.Length) ?? hopeful.MinBy(attempt => attempt.WorkFor(goal) - attempt.Spent)!).Double();
        }

        return null;
    }

    private sealed class Attempt
    {
        private readonly IEnumerator<Estimate> _series;
        private readonly List<double> _earlierErrors = [];

        public Attempt(IEnumerable<Estimate> series, double cost)
        {
            (_series, Spent) = (series.GetEnumerator(), cost * Scrambles * Column.Capacity);
            _series.MoveNext();
        }

        public Estimate Current => _series.Current;

        public double Spent { get; private set; }

        /// <summary>The power of the work by which errors fall: that of the last few doublings, or at first a hopeful one.</summary>
        private double Rate => _earlierErrors is [.., var error, _, _, _] ? Math.Clamp(Math.Log2(error / Current.Error) / 4, 0.7, 1.5) : 1;

        /// <summary>The work that would reach an error.</summary>
        public double WorkFor(double error) => Spent * Math.Pow(Current.Error / Math.Max(0, error), 1 / Rate);

        public void Double()
        {
            _earlierErrors.Add(Current.Error);
            _series.MoveNext();
            Spent *= 2;
        }
    }
}
