namespace PointPatterns;

/// <summary>The kept states of a Markov chain. Chains are equal when their states and acceptance rates are.</summary>
public sealed record Chain<T>
{
    internal Chain(ImmutableArray<T> states, double acceptanceRate) => (States, AcceptanceRate) = (states, acceptanceRate);

    /// <summary>The states in order. A rejected proposal repeats the state before it.</summary>
    public ImmutableArray<T> States { get; }

    /// <summary>The share of the proposals after burn-in that were accepted.</summary>
    public double AcceptanceRate { get; }

    /// <summary>How many independent draws would give the statistic's mean as precisely. NaN if the statistic never varies.</summary>
    public double EffectiveSampleSize(Func<T, double> statistic) => ChainDiagnostics.EffectiveSize(Trace(statistic));

    /// <summary>Whether the states and the acceptance rates are equal.</summary>
    public bool Equals(Chain<T>? other) =>
        other is not null && AcceptanceRate == other.AcceptanceRate && States.SequenceEqual(other.States);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(States.Length, States[^1], AcceptanceRate);

    /// <summary>The number of states and the acceptance rate.</summary>
    public override string ToString() =>
        $"Chain of {Guard.Text(States.Length)} states, acceptance rate {Guard.Rounded(AcceptanceRate)}";

    internal double[] Trace(Func<T, double> statistic)
    {
        Guard.NotNull(statistic);
        return States.Length >= 4
            ? [.. States.Select(state => Guard.Finite(statistic(state), nameof(statistic)))]
            : throw new InvalidOperationException($"A diagnostic needs at least 4 states, but the chain has {States.Length}.");
    }
}
