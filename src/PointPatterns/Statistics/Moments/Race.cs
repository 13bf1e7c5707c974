namespace PointPatterns;

/// <summary>Several ways to estimate one number. The work goes to whichever promises most.</summary>
/// <param name="ways">
/// Each is a series from <see cref="Estimate.Refine"/>, and the cost of a point in units of one coordinate's step.
/// </param>
internal sealed class Race(IEnumerable<(IEnumerable<Estimate> Series, double Cost)> ways)
{
    /// <summary>The most work that goes into one integral: some seconds.</summary>
    public const double FullWork = 4e9;

    private readonly List<(IEnumerable<Estimate> Series, double Cost)> _waiting = [.. ways];
    private readonly List<Attempt> _attempts = [];

    /// <summary>
    /// Goes on until the error is within what is allowed for the value, or no way can hope to get there with this much work.
    /// </summary>
    public Estimate? Run(Func<double, double> allowed, double work = FullWork)
    {
        _attempts.AddRange(_waiting.Where(IsAffordable).Select(way => new Attempt(way.Series, way.Cost)));
        _waiting.RemoveAll(IsAffordable);
        while (_attempts.Count > 0)
        {
            Estimate best = _attempts.Select(attempt => attempt.Current)
                .MinBy(estimate => double.IsNaN(estimate.Error) ? double.PositiveInfinity : estimate.Error);
            double goal = allowed(best.Value), spent = _attempts.Sum(attempt => attempt.Spent);
            List<Attempt> hopeful = _attempts.FindAll(attempt => attempt.Spent + spent < work && attempt.WorkFor(goal) < work);
            if (best.Error <= goal || hopeful.Count == 0)
            {
                return best;
            }

            // Rates differ between ways, so one that looks worse is tried a little further while that costs next to nothing.
            Attempt? neglected = hopeful.Find(attempt => attempt.Spent < spent / 16 / _attempts.Count);
            (neglected ?? hopeful.MinBy(attempt => attempt.WorkFor(goal) - attempt.Spent)!).Double();
        }

        return null;

        bool IsAffordable((IEnumerable<Estimate> Series, double Cost) way) => way.Cost * Estimate.FirstPoints < work;
    }

    private sealed class Attempt
    {
        private readonly IEnumerator<Estimate> _series;
        private readonly List<double> _earlierErrors = [];

        public Attempt(IEnumerable<Estimate> series, double cost)
        {
            (_series, Spent) = (series.GetEnumerator(), cost * Estimate.FirstPoints);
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
