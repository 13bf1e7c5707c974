using System.Numerics;
using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>
/// A real function on a circle or sphere as a series of harmonics up to a degree. A step scales each degree by one number.
/// </summary>
internal sealed class Harmonics
{
    private const int MaxDegreeOnSpheres = 330;
    private const int MaxDegreeOnCircles = 4000;

    private readonly bool _isCircle;
    private readonly int _degree;

    /// <summary>For each order m, by degree less m. On a circle the degree is the order.</summary>
    private readonly Complex[][] _terms;
    private readonly double[][] _recurrence;

    private Harmonics(bool isCircle, int degree)
    {
        (_isCircle, _degree) = (isCircle, degree);
        _terms = [.. Enumerable.Range(0, degree + 1).Select(m => new Complex[isCircle ? 1 : degree + 1 - m])];
        _recurrence = [.. _terms.Select((row, m) => Enumerable.Range(m + 1, row.Length).Select(l => Recurrence(l, m)).ToArray())];

        static double Recurrence(int l, int m) => Math.Sqrt((4.0 * l * l - 1) / ((double)l * l - m * m));
    }

    /// <summary>The measure of the ancestors that are seen, with the degree raised until it settles.</summary>
    public static Estimate? Seen(SphereRegion sphere, Lineage lineage, Func<double, double> allowed)
    {
        if (sphere.Dimension > 3)
        {
            return null;
        }

        Rings[] stops = [.. lineage.Stops.Select(stop => Rings.Of(sphere, stop)).OfType<Rings>()];
        double first = Math.Max(12, 2.5 * sphere.Radius / lineage.Generations.Min(generation => generation.Kernel.Scale));
        int maxDegree = sphere.Dimension == 2 ? MaxDegreeOnCircles : MaxDegreeOnSpheres;
        return stops.Length <= lineage.Generations.Length
            ? null
            : NodeLattice.Converge(1 / first, step => 1 / step <= maxDegree, step => UpTo((int)(1 / step)), allowed);

        double? UpTo(int degree)
        {
            Harmonics? before = null;
            for (int i = 0; i < stops.Length; i++)
            {
                if (stops[i].For(1.6 * degree) is not { } rings)
                {
                    return null;
                }

                if (before is not null)
                {
                    Array.ForEach(rings, ring => before.Weigh(ring.Polar, ring.Places, lineage.Generations[i - 1]));
                }

                if (i == stops.Length - 1)
                {
                    return rings.Sum(ring => ring.Places.Sum(place => place.Weight)) * Math.Pow(sphere.Radius, sphere.Dimension - 1);
                }

                var series = new Harmonics(sphere.Dimension == 2, degree);
                Array.ForEach(rings, ring => series.Add(ring.Polar, ring.Places));
                series.Step(new SphereSpace(sphere), lineage.Generations[i].Kernel);
                before = series;
            }

            return null;
        }
    }

    /// <summary>The orders above this have died out at a latitude.</summary>
    private int OrdersAt(double polar) => 1 + Math.Min(_degree, (int)(_degree * Math.Sin(polar) + 5 * Math.Cbrt(_degree)));

    /// <summary>Each order with its associated Legendre functions, normalized, by degree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Legendre(double polar, Span<Complex> waves, bool add)
    {
        (double sin, double cos) = Math.SinCos(polar);
        double lowest = Math.Sqrt(_isCircle ? 1 / Math.Tau : 0.5 / Math.Tau);
        for (int m = 0; m < waves.Length; m++)
        {
            lowest *= _isCircle || m == 0 ? 1 : sin * Math.Sqrt(1 + 0.5 / m);
            (Complex[] terms, double[] factors) = (_terms[m], _recurrence[m]);
            double value = lowest, before = 0;
            Complex sum = 0;
            for (int i = 0; i < terms.Length; i++)
            {
                if (add)
                {
                    terms[i] += value * waves[m];
                }

                sum += value * terms[i];
                (value, before) = (factors[i] * (cos * value - before), value / factors[i]);
            }

            waves[m] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(double polar, (double At, double Weight)[] places)
    {
        var waves = new Complex[OrdersAt(polar)];
        foreach ((double longitude, double weight) in places)
        {
            Complex turn = Complex.FromPolarCoordinates(1, -longitude), wave = weight;
            for (int m = 0; m < waves.Length; m++, wave *= turn)
            {
                waves[m] += wave;
            }
        }

        Legendre(polar, waves, true);
    }

    /// <summary>Multiplies the weights by the chance that any child is seen, the series being that of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(double polar, (double At, double Weight)[] places, Lineage.Generation children)
    {
        var waves = new Complex[OrdersAt(polar)];
        Legendre(polar, waves, false);

        // Horner's rule, for a vector of places at a time. Each ring has a multiple of four.
        for (int i = 0; i < places.Length; i += 4)
        {
            (Vector256<double> sin, Vector256<double> cos) =
                Vector256.SinCos(Vector256.Create(places[i].At, places[i + 1].At, places[i + 2].At, places[i + 3].At));
            Vector256<double> real = Vector256<double>.Zero, imaginary = real;
            for (int m = waves.Length - 1; m >= 0; m--)
            {
                (real, imaginary) = (
                    real * cos - imaginary * sin + Vector256.Create(waves[m].Real),
                    real * sin + imaginary * cos + Vector256.Create(waves[m].Imaginary));
            }

            for (int k = 0; k < 4; k++)
            {
                places[i + k].Weight *= children.Any(2 * real[k] - waves[0].Real);
            }
        }
    }

    private void Step(SphereSpace space, Kernel kernel)
    {
        double[] gains = ArcSeries.Gains(space, kernel, _degree);
        for (int m = 0; m <= _degree; m++)
        {
            for (int i = 0; i < _terms[m].Length; i++)
            {
                _terms[m][i] *= gains[m + i];
            }
        }
    }
}
