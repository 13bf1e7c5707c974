namespace PointPatterns;

/// <summary>The normal distribution, by the ratio of uniforms (Kinderman and Monahan, 1977).</summary>
/// <remarks>The value is a quotient, so no elementary function enters its bits. It reaches 12 σ.</remarks>
internal sealed class NormalVariate(double mean, double standardDeviation) : Variate<double>
{
    private readonly double _mean = Guard.Finite(mean);
    private readonly double _standardDeviation = Guard.NonNegative(standardDeviation);

    protected override string Name => "normal";

    protected override double[] Parameters => [_mean, _standardDeviation];

    public static double Standard(ref RandomStream stream)
    {
        // 1.7156 is just above √(8/e). The two squeezes are tangents of −4 log u, rounded to the safe side.
        while (true)
        {
            double u = stream.NextUniform();
            double x = 1.7156 * (stream.NextUniform() - 0.5) / u, square = x * x;
            if (square <= 5 - 5.13611 * u || (square < 1.03697 / u + 1.4 && square <= -4 * Math.Log(u)))
            {
                return x;
            }
        }
    }

    internal override double Draw(ref RandomStream stream, RunContext run) => _mean + _standardDeviation * Standard(ref stream);
}
