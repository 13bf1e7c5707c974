namespace PointPatterns.Testing;

/// <summary>A process, a window in which it can be sampled, and a seed: all that it takes to repeat a failure.</summary>
public sealed record Scenario
{
    /// <summary>Puts the three together.</summary>
    public Scenario(PointProcess process, Region window, Seed seed) =>
        (Process, Window, Seed) = (Guard.NotNull(process), Guard.NotNull(window), seed);

    /// <summary>The composition.</summary>
    public PointProcess Process { get; }

    /// <summary>The window that suits its space and scale.</summary>
    public Region Window { get; }

    /// <summary>The seed, which shrinking leaves as it is.</summary>
    public Seed Seed { get; }

    /// <summary>The pattern of this process, window and seed.</summary>
    public PointPattern Sample() => Process.Sample(Window, Seed);

    /// <summary>The process and the window in the notation, and the seed.</summary>
    public override string ToString() => $"{Process} in {Window} with seed {Seed}";
}
