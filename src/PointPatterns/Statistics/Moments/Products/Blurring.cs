namespace PointPatterns;

/// <summary>Carries a <see cref="Product"/> through steps, axis by axis.</summary>
/// <remarks>
/// A function of one coordinate meets only that coordinate of any step. Other products need Gaussian steps, whose axes are independent,
/// or Cauchy steps, which are mixtures of them.
/// </remarks>
internal sealed class Blurring(Kernel[] steps, int dimension)
{
    /// <summary>That of the table of a marginal density, and of a Cauchy step as Gaussian ones.</summary>
    public const double Accuracy = 3e-7;

    private const int MaxProducts = 24;

    private readonly double _sigma = Math.Sqrt(steps.OfType<GaussianKernel>().Sum(step => step.Scale * step.Scale));
    private readonly Lazy<Piecewise?> _marginal = new(() => RadialDensity.OfSum(steps, dimension).Marginal());

    private bool IsGaussian => Array.TrueForAll(steps, step => step is GaussianKernel);

    /// <summary>A site with the mass that steps bring it from another. Null unless that is a sum of products in a finite box.</summary>
    public static Site? Carry(Site from, Kernel[] steps, Site to)
    {
        if (!from.Box.IsFinite || to is not { IsBoxy: true, Box.IsFinite: true }
            || from.Products() is not { } sources || to.Products() is not { } weights || sources.Length * weights.Length > MaxProducts)
        {
            return null;
        }

        var blurring = new Blurring(steps, to.Box.Dimension);
        Product?[] arrived = [.. sources.SelectMany(_ => weights, (source, weight) => After(blurring.StepFor(source), source, weight))];
        return arrived.Contains(null) ? null : to with { Arrived = arrived! };
    }

    /// <summary>The mass that a source brings to a weighed shape. Null for uniform steps from several factors.</summary>
    public Estimate? Between(Product source, Product weight, Slices shape, Func<double, double> allowed)
    {
        if (StepFor(source) is { } step)
        {
            return Through(step, allowed)?.Widened(IsGaussian ? Piecewise.Accuracy : Accuracy);
        }

        double scale = steps.OfType<CauchyKernel>().Sum(next => next.Scale);
        if (scale == 0 || Array.Exists(steps, next => next is UniformKernel))
        {
            return null;
        }

        // About twenty terms hold nearly all of the mass, and the others add no error to speak of.
        return Estimate.Sum(GaussianMixture.Of(Kernel.Cauchy(scale)), term => Through(
            Normal(double.Hypot(_sigma, term.Sigma)), part => allowed(20 * part * term.Weight) / 40 / term.Weight)?.Times(term.Weight))?
            .Widened(Accuracy);

        Estimate? Through(Piecewise? step, Func<double, double> error) =>
            After(step, source, weight) is { } arrived ? shape.Integrate(arrived, error) : null;
    }

    private static Piecewise? Normal(double sigma) =>
        Piecewise.Of(Kernel.Gaussian(sigma).Density(1), -9 * sigma, 9 * sigma, [], Enumerable.Range(-4, 9).Select(i => 2 * i * sigma));

    private static Product? After(Piecewise? step, Product source, Product weight) => step is null ? null : source.Zip(
        weight,
        (far, near, axis) => !source.Varying.Contains(axis) ? near : Piecewise.Of(
            place => near.At(place) * far.Correlate(step, place), near.From, near.To, near.Kinks.Concat(far.Kinks), near.Ends));

    /// <summary>The density by which each factor of a product is blurred, if there is one.</summary>
    private Piecewise? StepFor(Product source) => IsGaussian ? Normal(_sigma) : source.Varying.Length <= 1 ? _marginal.Value : null;
}
