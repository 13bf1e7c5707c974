using System.Collections.Concurrent;

namespace PointPatterns;

/// <summary>A costly function of r ≥ 0 as Chebyshev pieces, made when first needed, to a share of its values nearby.</summary>
internal sealed class Tabulated(Func<double, double> function, double scale, double tolerance = 1e-7)
{
    private const int Degree = 12;
    private const int MaxDepth = 16;

    private readonly ConcurrentDictionary<int, Piece> _octaves = new();

    public double At(double r)
    {
        int octave = r < scale ? -1 : Math.ILogB(r / scale);
        if (!_octaves.TryGetValue(octave, out Piece? piece))
        {
            piece = _octaves.GetOrAdd(
                octave, new Piece(function, octave < 0 ? 0 : Math.ScaleB(scale, octave), Math.ScaleB(scale, octave + 1), 0, 0));
        }

        while (piece.Error > tolerance)
        {
            piece = piece.Half(function, r);
        }

        return piece.At(r);
    }

    private sealed class Piece
    {
        private readonly double[] _coefficients = new double[Degree + 1];
        private readonly double _from;
        private readonly double _to;
        private readonly double _size;
        private readonly int _depth;
        private Piece? _lower;
        private Piece? _upper;

        public Piece(Func<double, double> function, double from, double to, int depth, double sizeAbove)
        {
            (_from, _to, _depth) = (from, to, depth);
            double size = 0;
            for (int node = 0; node <= Degree; node++)
            {
                // The ends are nodes, so that a kink just inside one is seen.
                double angle = Math.PI * node / Degree, value = function(from + (to - from) * (0.5 + (0.5 - 1e-13) * Math.Cos(angle)));
                size = Math.Max(size, Math.Abs(value));
                value *= (node is 0 or Degree ? 1.0 : 2.0) / Degree;
                for (int k = 0; k <= Degree; k++)
                {
                    _coefficients[k] += value * Math.Cos(k * angle) * (k is 0 or Degree ? 0.5 : 1);
                }
            }

            _size = Math.Max(size, sizeAbove / 4);
            Error = depth == MaxDepth ? 0 : (Math.Abs(_coefficients[^1]) + Math.Abs(_coefficients[^2])) / _size;
        }

        public double Error { get; }

        public Piece Half(Func<double, double> function, double r) => (_from + _to) / 2 is var middle && r < middle
            ? _lower ??= new Piece(function, _from, middle, _depth + 1, _size)
            : _upper ??= new Piece(function, middle, _to, _depth + 1, _size);

        public double At(double r)
        {
            double x = (2 * r - _from - _to) / (_to - _from), next = 0, after = 0;
            for (int k = Degree; k > 0; k--)
            {
                (next, after) = (2 * x * next - after + _coefficients[k], next);
            }

            return x * next - after + _coefficients[0];
        }
    }
}
