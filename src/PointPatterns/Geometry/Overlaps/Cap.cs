using MathNet.Numerics;

namespace PointPatterns;

/// <summary>The part of a sphere on one side of a plane.</summary>
/// <param name="Pole">The unit vector from the sphere's center to the middle of the cap.</param>
/// <param name="Share">The cap's depth over the diameter: at most 0 for nothing, at least 1 for the whole sphere.</param>
internal readonly record struct Cap(double[] Pole, double Share)
{
    /// <summary>The height of the plane above the center, in radii.</summary>
    public double Height => 1 - 2 * Share;

    /// <summary>The radius of the rim, in radii.</summary>
    public double Rim => 2 * Math.Sqrt(Math.Max(0, Share * (1 - Share)));

    /// <summary>The part of the surface of <paramref name="sphere"/> that lies in the ball.</summary>
    public static Cap InBall(RoundRegion sphere, BallRegion ball)
    {
        double apart = sphere.Center.DistanceTo(ball.Center), gap = apart - sphere.Radius;
        return apart == 0
            ? new Cap(Axis(sphere.Dimension, 0, 1), ball.Radius >= sphere.Radius ? 1 : -1)
            : new Cap(
                Array.ConvertAll((ball.Center - sphere.Center).ToArray(), step => step / apart),
                (ball.Radius - gap) / (2 * apart) * ((ball.Radius + gap) / (2 * sphere.Radius)));
    }

    /// <summary>One cap for each face of the box.</summary>
    public static IEnumerable<Cap> InBox(RoundRegion sphere, Bounds box) => Enumerable.Range(0, box.Dimension).SelectMany(axis => new[]
    {
        Beyond(sphere, Axis(box.Dimension, axis, 1), box.Min[axis] - sphere.Center[axis]),
        Beyond(sphere, Axis(box.Dimension, axis, -1), sphere.Center[axis] - box.Max[axis]),
    });

    public static Cap Beyond(RoundRegion sphere, double[] pole, double height) => new(pole, (sphere.Radius - height) / (2 * sphere.Radius));

    public static double[] Axis(int dimension, int axis, double sign)
    {
        double[] unit = new double[dimension];
        unit[axis] = sign;
        return unit;
    }

    public double Along(double[] vector) => Pole.Zip(vector, static (a, b) => a * b).Sum();

    /// <summary>The cap's part of the sphere's measure.</summary>
    public double SurfaceFraction() => Fraction((Pole.Length - 1) / 2.0);

    /// <summary>The part of the ball's volume that is beyond the plane.</summary>
    public double VolumeFraction() => Fraction((Pole.Length + 1) / 2.0);

    /// <summary>The point of the rim, on the unit sphere, that is furthest in a direction.</summary>
    public double[] RimToward(double[] direction)
    {
        double along = Along(direction), height = Height;
        double[] across = [.. direction.Zip(Pole, (step, pole) => step - along * pole)];
        double length = Euclid.Distance(across, new double[across.Length]), factor = length > 0 ? Rim / length : 0;
        return [.. Pole.Zip(across, (pole, step) => height * pole + factor * step)];
    }

    /// <summary>Where two rims cross on the unit sphere in three dimensions.</summary>
    public double[][] Crossings(Cap other)
    {
        double[] p = Pole, q = other.Pole, normal = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
        double sine = Euclid.Distance(normal, [0, 0, 0]), cosine = Along(q), height = Height;
        double toward = (other.Height - cosine * height) / sine, aside = Math.Sqrt((Rim - toward) * (Rim + toward));
        double[] At(double side) =>
            [.. Enumerable.Range(0, 3).Select(i => height * p[i] + (toward * (q[i] - cosine * p[i]) + side * normal[i]) / sine)];
        return double.IsFinite(aside) ? [At(aside), At(-aside)] : [];
    }

    private double Fraction(double shape) => SpecialFunctions.BetaRegularized(shape, shape, Math.Clamp(Share, 0, 1));
}
