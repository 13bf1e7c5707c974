namespace PointPatterns;

/// <content>Hard cores and log-Gaussian Cox processes.</content>
public abstract partial record PointProcess
{
    /// <summary>
    /// A Cox process whose log intensity is a Gaussian field with covariance variance × exp(−r / scale), in one to three dimensions.
    /// The field is constant on cells of a small fraction of the scale: the intensity is exact, and pairs are slightly off below a cell.
    /// </summary>
    public static PointProcess LogGaussianCox(double meanLog, double variance, double scale) =>
        double.IsFinite(Math.Exp(Guard.Finite(meanLog) + Guard.NonNegative(variance) / 2))
            ? new LogGaussianCoxProcess(meanLog + 0.0, variance + 0.0, Guard.Positive(scale))
            : throw Guard.OutOfRange(nameof(meanLog), meanLog, "so small that the intensity exp(meanLog + variance / 2) is finite");

    /// <summary>Of points closer than the radius, removes the younger. Removed points, and those outside the window, compete too.</summary>
    public PointProcess HardCore(double radius) => HardCore(radius, HardCoreRule.KeepOldest);

    /// <summary>Removes points that are closer than the radius to another, by a rule.</summary>
    public PointProcess HardCore(double radius, HardCoreRule rule) => Enum.IsDefined(rule)
        ? new HardCored(this, Guard.NonNegative(radius), rule)
        : throw Guard.OutOfRange(nameof(rule), rule, "KeepOldest or RemoveBoth");
}
