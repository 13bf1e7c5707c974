namespace PointPatterns.Testing;

/// <summary>Verdicts as FsCheck properties.</summary>
public static class VerdictProperties
{
    /// <summary>A property that passes if the verdict holds. A failure is labeled with the verdict's report.</summary>
    public static Property ToProperty(this Verdict verdict) => Prop.Label(Guard.NotNull(verdict).Holds, verdict.ToString());

    /// <summary>Runs a law. A failure is labeled with the report, and with the seed that repeats it.</summary>
    public static Property ToProperty(this Sampler<Verdict> law, Seed seed) =>
        Guard.NotNull(law).Run(seed).ToProperty().Label($"Seed {seed}");
}
