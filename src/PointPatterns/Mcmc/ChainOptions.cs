namespace PointPatterns;

/// <summary>Which steps of a Markov chain are kept, and how long a random walk's steps are.</summary>
public sealed record ChainOptions
{
    /// <summary>The steps taken and dropped before any state is kept. The default is 2,000.</summary>
    public int BurnIn { get; init => field = (int)Guard.AtLeast(value, 0, nameof(BurnIn)); } = 2000;

    /// <summary>The steps from one kept state to the next. The default is 1.</summary>
    public int KeepEvery { get; init => field = (int)Guard.AtLeast(value, 1, nameof(KeepEvery)); } = 1;

    /// <summary>The standard deviation of a random walk's step on each axis. If null, burn-in tunes it.</summary>
    public double? StepSize { get; init => field = value is { } size ? Guard.Positive(size, nameof(StepSize)) : null; }
}
