namespace PointPatterns;

/// <summary>Euclidean measures. Lengths neither overflow nor underflow on the way.</summary>
internal static class Euclid
{
    public static double Distance(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (int axis = 0; axis < first.Length; axis++)
        {
            sum += (first[axis] - second[axis]) * (first[axis] - second[axis]);
        }

        if (sum is > 1e-290 and < 1e290)
        {
            return Math.Sqrt(sum);
        }

        double scale = Math.ScaleB(1, sum < 1 ? 600 : -600);
        sum = 0;
        for (int axis = 0; axis < first.Length; axis++)
        {
            double difference = (first[axis] - second[axis]) * scale;
            sum += difference * difference;
        }

        return Math.Sqrt(sum) / scale;
    }

    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (int axis = 0; axis < first.Length; axis++)
        {
            sum += first[axis] * second[axis];
        }

        return sum;
    }

    /// <summary>The logarithm of the volume of the unit ball.</summary>
    public static double LogBallVolume(int dimension) =>
        dimension / 2.0 * Math.Log(Math.PI) - MathNet.Numerics.SpecialFunctions.GammaLn(dimension / 2.0 + 1);
}
