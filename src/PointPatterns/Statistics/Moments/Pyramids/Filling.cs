namespace PointPatterns;

/// <summary>The values in a brick.</summary>
/// <param name="Values">One for each node, the first axis running fastest, or one for all.</param>
/// <param name="IsSharp">Whether they may stand for a function that changes between the nodes.</param>
internal sealed record Filling(double[] Values, bool IsSharp = false)
{
    /// <summary>Values that differ by no more than this share count as equal.</summary>
    private const double Rounding = 1e-12;

    public static Filling Zero { get; } = new([0]);

    public bool IsFlat => Values.Length == 1;

    public bool IsZero => Values is [0];

    public double Largest => Values.Max(Math.Abs);

    public double Mean => Values.Average();

    /// <summary>Keeps only one of the values if all are equal.</summary>
    public static Filling Of(double[] values, bool isSharp = false) =>
        Array.TrueForAll(values, value => AreEqual(value, values[0])) ? new([values[0]], isSharp) : new(values, isSharp);

    public static bool AreEqual(double first, double second) => Math.Abs(first - second) <= Rounding * Math.Abs(first);

    /// <summary>Combines the values node by node, in a new array.</summary>
    public Filling Zip(Filling other, Func<double, double, double> combine)
    {
        double[] both = new double[Math.Max(Values.Length, other.Values.Length)];
        for (int i = 0; i < both.Length; i++)
        {
            both[i] = combine(Values[IsFlat ? 0 : i], other.Values[other.IsFlat ? 0 : i]);
        }

        return Of(both);
    }
}
