using MathNet.Numerics.LinearAlgebra;

namespace PointPatterns;

/// <summary>Markov chain Monte Carlo. Densities are given as logarithms, up to a constant; negative infinity means zero.</summary>
/// <remarks>A start of zero density is an error, and so is a log density that is NaN or positive infinity.</remarks>
public static class Mcmc
{
    /// <summary>Random-walk Metropolis with normal steps, whose size is tuned during burn-in.</summary>
    public static Sampler<Chain<Point>> RandomWalk(Func<Point, double> logDensity, Point start, int count) =>
        RandomWalk(logDensity, start, count, new ChainOptions());

    /// <summary>Random-walk Metropolis with normal steps, with options.</summary>
    public static Sampler<Chain<Point>> RandomWalk(Func<Point, double> logDensity, Point start, int count, ChainOptions options)
    {
        Check(count, options);
        double level = StartLevel(logDensity, start.Require(nameof(start)));
        return new Keyed<Chain<Point>>(new GaussianWalk(logDensity, start, level, count, options).Draw);
    }

    /// <summary>Metropolis–Hastings on any states. <c>logProposal(from, to)</c> is the log density of proposing that move.</summary>
    public static Sampler<Chain<T>> MetropolisHastings<T>(
        Func<T, double> logDensity, Func<T, Sampler<T>> propose, Func<T, T, double> logProposal, T start, int count) =>
        MetropolisHastings(logDensity, propose, logProposal, start, count, new ChainOptions());

    /// <summary>Metropolis–Hastings on any states, with options. The step size isn't used.</summary>
    public static Sampler<Chain<T>> MetropolisHastings<T>(
        Func<T, double> logDensity,
        Func<T, Sampler<T>> propose,
        Func<T, T, double> logProposal,
        T start,
        int count,
        ChainOptions options)
    {
        Guard.NotNull(propose);
        Guard.NotNull(logProposal);
        Check(count, options);
        double startLevel = StartLevel(logDensity, start);
        return new Keyed<Chain<T>>((key, run) =>
        {
            var (stream, recorder, silent) = (new RandomStream(key), new ChainRecorder<T>(count, options, run), run.Silent);
            var (state, level) = (start, startLevel);
            while (!recorder.IsFull)
            {
                T candidate = Step(propose, state, ref stream, silent);
                double next = LevelAt(logDensity, candidate);
                bool accepted = double.IsFinite(next)
                    && Elementary.Log(stream.NextUniform()) < next - level + Correction(logProposal, state, candidate);
                if (accepted)
                {
                    (state, level) = (candidate, next);
                }

                recorder.Add(state, accepted);
            }

            return recorder.ToChain();
        });
    }

    /// <summary>Gibbs sampling. One step applies all updates in order; each redraws a part of the state given the rest.</summary>
    public static Sampler<Chain<T>> Gibbs<T>(IEnumerable<Func<T, Sampler<T>>> updates, T start, int count) =>
        Gibbs(updates, start, count, new ChainOptions());

    /// <summary>Gibbs sampling, with options. The step size isn't used.</summary>
    public static Sampler<Chain<T>> Gibbs<T>(IEnumerable<Func<T, Sampler<T>>> updates, T start, int count, ChainOptions options)
    {
        Func<T, Sampler<T>>[] sweep = [.. Guard.NotNull(updates).Select(update => Guard.NotNull(update, nameof(updates)))];
        if (sweep.Length == 0)
        {
            throw new ArgumentException("updates must hold at least one update, but is empty.", nameof(updates));
        }

        Check(count, options);
        return new Keyed<Chain<T>>((key, run) =>
        {
            var (stream, recorder, silent) = (new RandomStream(key), new ChainRecorder<T>(count, options, run), run.Silent);
            T state = start;
            while (!recorder.IsFull)
            {
                foreach (Func<T, Sampler<T>> update in sweep)
                {
                    state = Step(update, state, ref stream, silent);
                }

                recorder.Add(state, accepted: true);
            }

            return recorder.ToChain();
        });
    }

    /// <summary>The Metropolis–Hastings matrix of a finite chain. Entry (i, j) is the probability of going from i to j.</summary>
    /// <remarks>The proposal's rows must sum to 1 within 1e-9. A state of weight zero accepts every proposal.</remarks>
    public static Matrix<double> TransitionMatrix(IEnumerable<double> weights, Matrix<double> proposal)
    {
        double[] target = [.. Guard.NotNull(weights).Select(weight => Guard.NonNegative(weight, nameof(weights)))];
        if (!target.Any(weight => weight > 0))
        {
            throw new ArgumentException("weights must include a positive one.", nameof(weights));
        }

        int size = target.Length;
        if (Guard.NotNull(proposal).RowCount != size || proposal.ColumnCount != size)
        {
            throw new ArgumentException(
                $"proposal must be {size} by {size}, to match the weights, but is {proposal.RowCount} by {proposal.ColumnCount}.",
                nameof(proposal));
        }

        Matrix<double> result = Matrix<double>.Build.Dense(size, size);
        for (int i = 0; i < size; i++)
        {
            double total = 0, leaving = 0;
            for (int j = 0; j < size; j++)
            {
                double forth = Guard.NonNegative(proposal[i, j], nameof(proposal)), back = proposal[j, i];
                double balanced = back == 0 ? 0 : back * (target[j] / target[i]);
                result[i, j] = target[i] == 0 ? forth : Math.Min(forth, balanced);
                total += forth;
                leaving += i == j ? 0 : result[i, j];
            }

            result[i, i] = Math.Abs(total - 1) <= 1e-9
                ? Math.Max(0, 1 - leaving)
                : throw new ArgumentException(
                    $"Each row of proposal must sum to 1, but row {i} sums to {Guard.Text(total)}.", nameof(proposal));
        }

        return result;
    }

    /// <summary>The rank-normalized split R-hat of chains of one length. Above 1.01, they haven't mixed.</summary>
    /// <remarks>It compares both location and spread (Vehtari and others, 2021), and is NaN if the statistic never varies.</remarks>
    public static double RHat<T>(IEnumerable<Chain<T>> chains, Func<T, double> statistic)
    {
        double[][] traces = [.. Guard.NotNull(chains).Select(chain => Guard.NotNull(chain, nameof(chains)).Trace(statistic))];
        return traces.Length > 0 && traces.All(trace => trace.Length == traces[0].Length)
            ? ChainDiagnostics.RHat(traces)
            : throw new ArgumentException("chains must hold one or more chains, all of the same length.", nameof(chains));
    }

    internal static double LevelAt<T>(Func<T, double> logDensity, T state)
    {
        double level = logDensity(state);
        return level < double.PositiveInfinity ? level : throw BadLevel(level, state);
    }

    private static SamplingException BadLevel<T>(double level, T state) =>
        new($"logDensity is {Guard.Text(level)} at {state}. Return a finite number, or negative infinity where the density is zero.");

    private static void Check(int count, ChainOptions options)
    {
        Guard.InRange(count, 1, Array.MaxLength);
        Guard.NotNull(options);
    }

    private static double StartLevel<T>(Func<T, double> logDensity, T start)
    {
        double level = Guard.NotNull(logDensity)(start);
        return double.IsFinite(level)
            ? level
            : throw new ArgumentException(
                $"start must have a positive, finite density, but logDensity is {Guard.Text(level)} at {start}.", nameof(start));
    }

    private static T Step<T>(Func<T, Sampler<T>> move, T state, ref RandomStream stream, RunContext run) =>
        (move(state) ?? throw new SamplingException($"A proposal or update returned null at {state}. Return a sampler."))
        .DrawNested(ref stream, run);

    private static double Correction<T>(Func<T, T, double> logProposal, T from, T to)
    {
        double forth = logProposal(from, to), back = logProposal(to, from);
        return double.IsFinite(forth) && back < double.PositiveInfinity
            ? back - forth
            : throw new SamplingException(
                $"logProposal is {Guard.Text(forth)} for the move from {from} to {to}, and {Guard.Text(back)} for the way back. "
                + "The first must be finite, and the second finite or negative infinity.");
    }
}
