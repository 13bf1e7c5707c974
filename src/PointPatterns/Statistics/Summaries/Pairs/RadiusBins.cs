using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>The distinct radii in rising order, with a table that finds a distance's place among them.</summary>
internal sealed class RadiusBins
{
    private readonly double[] _asked;
    private readonly double[] _rising;
    private readonly int[] _firstOfCell;
    private readonly double _cellsPerUnit;

    public RadiusBins(double[] radii)
    {
        _asked = radii;
        _rising = [.. radii.Distinct().Order(), .. Enumerable.Repeat(double.PositiveInfinity, Vec.Count)];
        Count = _rising.Length - Vec.Count;
        _firstOfCell = new int[2 * Count + 1];
        _cellsPerUnit = Math.Min(2 * Count / Math.Abs(Largest), double.MaxValue);
        for (int cell = 0, k = 0; cell < _firstOfCell.Length; cell++)
        {
            while (k < Count && _rising[k] * _cellsPerUnit < cell)
            {
                k++;
            }

            _firstOfCell[cell] = k;
        }
    }

    public int Count { get; }

    public double Largest => _rising[Count - 1];

    /// <summary>The radii, and then a vector of infinities.</summary>
    public ReadOnlySpan<double> Rising => _rising;

    /// <summary>The place of the first radius that is at least the distance, or <see cref="Count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(double distance)
    {
        int k = _firstOfCell[double.ConvertToIntegerNative<int>(double.MinNative(distance * _cellsPerUnit, _firstOfCell.Length - 1))];
        k += _rising[k] < distance ? 1 : 0;
        return _rising[k] < distance ? Search(distance) : k;
    }

    /// <summary>The curve at the radii as they were asked for, from the value at each place.</summary>
    public Curve ToCurve(Func<int, double> valueAt) => new(_asked, Array.ConvertAll(_asked, radius => valueAt(Find(radius))));

    private int Search(double distance) => Array.BinarySearch(_rising, 0, Count, distance) is var k && k < 0 ? ~k : k;
}
