namespace PointPatterns;

/// <summary>The gamma distribution (Marsaglia and Tsang, 2000). Below shape 1, Gamma(a) = Gamma(a + 1) × U^(1/a).</summary>
internal sealed class GammaVariate(double shape, double scale) : Variate<double>
{
    private readonly double _shape = Guard.Positive(shape);
    private readonly double _scale = Guard.Positive(scale);

    protected override string Name => "gamma";

    protected override double[] Parameters => [_shape, _scale];

    public static double Draw(ref RandomStream stream, double shape, double scale)
    {
        if (shape < 1)
        {
            // In logarithms, so that a large scale can lift a power that would underflow by itself.
            double log = Elementary.Log(Draw(ref stream, shape + 1, 1)) + Elementary.Log(scale);
            return Elementary.Exp(log - ExponentialVariate.Standard(ref stream) / shape);
        }

        double d = shape - 1.0 / 3, c = 1 / (3 * Math.Sqrt(d));
        while (true)
        {
            double x = NormalVariate.Standard(ref stream), w = c * x, u = stream.NextUniform();
            if (w > -1 && (u < 1 - 0.0331 * (x * x) * (x * x) || Math.Log(u) < 3 * d * LogRemainder(w)))
            {
                return d * ((1 + w) * (1 + w) * (1 + w)) * scale;
            }
        }
    }

    internal override double Draw(ref RandomStream stream, RunContext run) => Draw(ref stream, _shape, _scale);

    /// <summary>
    /// log(1 + w) less the first three terms of its series: the acceptance test, without its cancellation at huge shapes.
    /// </summary>
    private static double LogRemainder(double w) => Math.Abs(w) < 0.01
        ? -(w * w) * (w * w) * (1.0 / 4 - w * (1.0 / 5 - w * (1.0 / 6 - w * (1.0 / 7 - w * (1.0 / 8 - w * (1.0 / 9 - w / 10))))))
        : LogProbability.Log1P(w) - w * (1 - w * (0.5 - w / 3));
}
