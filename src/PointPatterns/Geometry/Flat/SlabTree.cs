namespace PointPatterns;

/// <summary>Tells the inside of polygons from the outside, by whether an odd number of edges lies below a point.</summary>
/// <remarks>
/// A segment tree over the vertices' x. The edges of a node span its slab and don't cross, so they are sorted and counted by bisection.
/// That takes O(log² n) steps for any shape. Within rounding of an edge, either answer may come.
/// </remarks>
internal sealed class SlabTree
{
    private readonly double[] _cuts;
    private readonly int[]?[] _nodes;
    private readonly (double X, double Y, double Dx, double Dy)[] _lines;

    public SlabTree(Edge[] edges)
    {
        _cuts = [.. edges.SelectMany(edge => new[] { edge.Left.X, edge.Right.X }).Distinct().Order()];
        _lines = Array.ConvertAll(edges, edge => (edge.Left.X, edge.Left.Y, edge.Right.X - edge.Left.X, edge.Right.Y - edge.Left.Y));
        var nodes = new List<int>?[2 * _cuts.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            for (int low = Leaf(edges[i].Left.X), high = Leaf(edges[i].Right.X); low < high; low /= 2, high /= 2)
            {
                if (low % 2 == 1)
                {
                    (nodes[low++] ??= []).Add(i);
                }

                if (high % 2 == 1)
                {
                    (nodes[--high] ??= []).Add(i);
                }
            }
        }

        Comparison<int> upward = (first, second) => Edge.Compare(edges[first], edges[second]);
        Array.ForEach(nodes, node => node?.Sort(upward));
        _nodes = Array.ConvertAll(nodes, node => node?.ToArray());
    }

    public bool Encloses(double x, double y)
    {
        if (!(x >= _cuts[0] && x < _cuts[^1]))
        {
            return false;
        }

        int below = 0;
        for (int node = Leaf(x); node > 0; node /= 2)
        {
            if (_nodes[node] is { } edges)
            {
                below += CountBelow(edges, x, y);
            }
        }

        return below % 2 == 1;
    }

    private int CountBelow(int[] edges, double x, double y)
    {
        int low = 0, high = edges.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            ref var line = ref _lines[edges[middle]];
            (low, high) = line.Dx * (y - line.Y) > line.Dy * (x - line.X) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The node of the slab that starts at the last cut at or before x.</summary>
    private int Leaf(double x)
    {
        int cut = 0;
        for (int count = _cuts.Length; count > 1; count -= count / 2)
        {
            cut += (count / 2) & -(_cuts[cut + count / 2] <= x ? 1 : 0);
        }

        return _cuts.Length + cut;
    }
}
