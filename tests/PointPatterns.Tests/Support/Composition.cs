namespace PointPatterns.Tests;

/// <summary>A stationary process with its moments, worked out here without the library.</summary>
/// <param name="Intensity">The mean number of points per unit of measure.</param>
/// <param name="Relatives">A bound on the mean number of other points in a typical point's family; 0 for Poisson processes.</param>
/// <param name="IntensityVariance">The variance of the intensity over the draws of mixtures.</param>
/// <param name="TakesCauchy">Whether the process counts as Poisson parents.</param>
/// <param name="Parts">The compositions that this one was made from, to which it shrinks.</param>
/// <param name="Process">The process itself.</param>
public sealed record Composition(
    double Intensity, double Relatives, double IntensityVariance, bool TakesCauchy, Composition[] Parts, PointProcess Process)
{
    public static Composition Poisson(double intensity) => new(intensity, 0, 0, true, [], PointProcess.Poisson(intensity));

    public double VarianceBound(double measure) => Intensity * measure * (1 + Relatives) + IntensityVariance * measure * measure;

    /// <summary>Applies an operator that changes none of the moments kept here.</summary>
    public Composition Apply(Func<PointProcess, PointProcess> change) => this with { Parts = [this], Process = change(Process) };

    public Composition Thin(double keep) =>
        new(keep * Intensity, keep * Relatives, keep * keep * IntensityVariance, TakesCauchy, [this], Process.Thin(keep));

    /// <summary>Applies a cluster operator with the given mean numbers of children, and of a child's siblings.</summary>
    public Composition Branch(double children, double siblings, Func<PointProcess, PointProcess> cluster) => new(
        children * Intensity,
        children * Relatives + siblings,
        children * children * IntensityVariance,
        false,
        [this],
        cluster(Process));

    public Composition Superpose(Composition other) => new(
        Intensity + other.Intensity,
        Math.Max(Relatives, other.Relatives),
        IntensityVariance + other.IntensityVariance,
        TakesCauchy && other.TakesCauchy,
        [this, other],
        Process + other.Process);

    /// <summary>This process or the other, on the toss of a coin.</summary>
    public Composition Or(Composition other) => new(
        (Intensity + other.Intensity) / 2,
        Math.Max(Relatives, other.Relatives),
        (IntensityVariance + other.IntensityVariance) / 2 + Math.Pow(Intensity - other.Intensity, 2) / 4,
        TakesCauchy && other.TakesCauchy,
        [this, other],
        PointProcess.Mixture(Sampler.Bernoulli(0.5).Select(heads => heads ? Process : other.Process)));

    public override string ToString() => Process.ToString();
}
