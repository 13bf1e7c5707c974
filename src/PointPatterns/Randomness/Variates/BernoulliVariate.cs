namespace PointPatterns;

/// <summary>True with a given probability, however small.</summary>
internal sealed class BernoulliVariate(double probability) : Variate<bool>
{
    private readonly double _probability = Guard.Probability(probability);

    protected override string Name => "bernoulli";

    protected override double[] Parameters => [_probability];

    internal override bool Draw(ref RandomStream stream, RunContext run)
    {
        // Compares the binary digits of a uniform with those of the probability, 32 at a time, until they differ.
        for (double rest = _probability; ;)
        {
            rest *= 1L << 32;
            double digits = Math.Floor(rest), drawn = stream.NextWord() >> 32;
            if (drawn != digits)
            {
                return drawn < digits;
            }

            rest -= digits;
        }
    }
}
