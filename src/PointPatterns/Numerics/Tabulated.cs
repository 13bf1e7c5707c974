using System.Collections.Concurrent;

namespace PointPatterns;

/// <summary>A costly function of r ≥ 0 as Chebyshev pieces, made when first needed, to a share of its values nearby.</summary>
internal sealed class Tabulated(Func<double, double> function, double scale, double tolerance = 1e-7)
{
    /// <summary>That of an integral over a few tables of the default tolerance, each made from the one before.</summary>
    public const double Accuracy = 5e-7;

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

        return piece.Polynomial.At(r);
    }

    private sealed class Piece
    {
        private readonly double _size;
        private readonly int _depth;
        private Piece? _lower;
        private Piece? _upper;

        public Piece(Func<double, double> function, double from, double to, int depth, double sizeAbove)
        {
            Polynomial = new Chebyshev(function, from, to, Degree);
            (_depth, _size) = (depth, Math.Max(Polynomial.Size, sizeAbove / 4));
            Error = depth == MaxDepth ? 0 : Polynomial.Error / _size;
        }

        public Chebyshev Polynomial { get; }

        public double Error { get; }

        public Piece Half(Func<double, double> function, double r) => (Polynomial.From + Polynomial.To) / 2 is var middle && r < middle
            ? _lower ??= new Piece(function, Polynomial.From, middle, _depth + 1, _size)
            : _upper ??= new Piece(function, middle, Polynomial.To, _depth + 1, _size);
    }
}
