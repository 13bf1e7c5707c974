using MathNet.Numerics;

namespace PointPatterns;

/// <summary>How balls and spheres overlap, in any dimension.</summary>
internal static class Lens
{
    public static double BallVolume(int dimension, double radius) =>
        Math.Exp(Euclid.LogBallVolume(dimension) + dimension * Math.Log(radius));

    public static double SphereArea(int dimension, double radius) =>
        dimension == 1 ? 2 : radius == 0 ? 0 : dimension * BallVolume(dimension, radius) / radius;

    /// <summary>The share of a sphere within an angle θ of a pole, given sin²(θ/2).</summary>
    public static double CapShare(int dimension, double haversine) => haversine <= 0 ? 0 : haversine >= 1 ? 1 : dimension switch
    {
        1 => 0.5,
        2 => 2 / Math.PI * Math.Asin(Math.Sqrt(haversine)),
        3 => haversine,
        _ => SpecialFunctions.BetaRegularized((dimension - 1) / 2.0, (dimension - 1) / 2.0, haversine),
    };

    /// <summary>The share of a sphere that lies in a ball whose center is a distance away.</summary>
    public static double ShareInBall(int dimension, double sphereRadius, double distance, double ballRadius)
    {
        double gap = Math.Abs(sphereRadius - distance);
        return gap >= ballRadius ? 0 : CapShare(dimension, (ballRadius - gap) * (ballRadius + gap) / (4 * sphereRadius * distance));
    }

    /// <summary>The share of a ball that it has in common with a copy a distance away.</summary>
    public static double SharedWithCopy(int dimension, double radius, double distance) =>
        2 * CapShare(dimension + 2, (1 - distance / (2 * radius)) / 2);
}
