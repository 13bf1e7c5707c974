namespace PointPatterns;

/// <summary>The points of a homogeneous Poisson process in some cells of its lattice, each drawn from the cell's own key.</summary>
internal sealed class CellBlocks : BlockSource
{
    private const int CellsPerTask = 256;

    private readonly CellLattice _lattice;
    private readonly List<Piece> _pieces;
    private readonly Sight _sight;
    private readonly Slice? _slice;

    private CellBlocks(CellLattice lattice, List<Piece> pieces, Sight sight, Slice? slice)
        : base(Schema.Empty, pieces.Count, pieces.Sum(piece => (long)piece.Size)) => (_lattice, _pieces, _sight, _slice) = (
            lattice, pieces, sight, slice);

    /// <summary>With a slice, only the points whose height is below the fields stay.</summary>
    public static CellBlocks Of(CellLattice lattice, List<(CellLattice.Index Cell, bool IsInside)> cells, Sight sight, Slice? slice = null)
    {
        var drawn = new (Seed Key, int Count)[cells.Count];
        Workers.For((cells.Count + CellsPerTask - 1) / CellsPerTask, sight.Run, 8, (task, _) =>
        {
            for (int i = task * CellsPerTask; i < Math.Min(drawn.Length, (task + 1) * CellsPerTask); i++)
            {
                var stream = new RandomStream(drawn[i].Key = lattice.KeyOf(cells[i].Cell));
                drawn[i].Count = (int)lattice.Count.Draw(ref stream);
            }
        });
        List<Piece> pieces = new(cells.Count);
        for (int i = 0; i < drawn.Length; i++)
        {
            for (int part = 0; part < PointBlock.BlocksFor(drawn[i].Count); part++)
            {
                pieces.Add(new Piece(cells[i].Cell, drawn[i].Key, part, PointBlock.SizeOf(part, drawn[i].Count), cells[i].IsInside));
            }
        }

        return new CellBlocks(lattice, pieces, sight, slice);
    }

    public override int SizeOf(int block) => _slice is null && _pieces[block] is { IsInside: true, Size: var size } ? size : UnknownSize;

    public override void Fill(int block, MarkedBlock points, RunContext run)
    {
        Piece piece = _pieces[block];
        var lanes = new LaneStream(piece.Key, piece.Part);
        points.Count = piece.Size;
        for (int axis = 0; axis < points.Dimension; axis++)
        {
            lanes.FillUniform(points.Vectors(axis), _lattice.Edge(piece.Cell[axis]), _lattice.Edge(piece.Cell[axis] + 1));
        }

        Mask kept = Mask.First(points.Count);
        if (!piece.IsInside)
        {
            _sight.Zone.Restrict(points, ref kept);
        }

        if (kept.Count() == 0)
        {
            points.Count = 0;
        }
        else if (_slice is not null)
        {
            KeepBelow(_slice, points, ref kept, ref lanes);
        }

        if (_sight.NeedsIdentity)
        {
            Identity.Give(points, piece.Key, (long)piece.Part * Column.Capacity);
        }

        points.Keep(kept);
    }

    private void KeepBelow(Slice slice, PointBlock points, ref Mask kept, ref LaneStream lanes)
    {
        using Column values = _sight.Weigh(points, kept, 1, slice.Factors), column = Column.Rent();
        Span<Vec> heights = column.Vectors(points.Count), limits = values.Vectors(points.Count);
        lanes.FillUniform(heights, slice.Low, slice.High);
        for (int i = 0; i < heights.Length; i++)
        {
            kept.Require(i, Vector512.LessThan(heights[i], limits[i]));
        }
    }

    /// <summary>A range of heights under a product of fields.</summary>
    internal sealed record Slice(Factor[] Factors, double Low, double High);

    private readonly record struct Piece(CellLattice.Index Cell, Seed Key, int Part, int Size, bool IsInside);
}
