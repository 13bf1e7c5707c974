namespace PointPatterns;

/// <summary>The blocks of several sources, one source after another.</summary>
internal sealed class JoinedBlocks : BlockSource
{
    private readonly BlockSource[] _parts;
    private readonly int[] _starts;

    /// <summary>The result has the columns of <paramref name="schema"/> first, then any others of the parts.</summary>
    public JoinedBlocks(Schema schema, IReadOnlyList<BlockSource> parts)
        : base(
            parts.Aggregate(schema, (joined, part) => joined.Union(part.Schema, null)),
            parts.Sum(part => part.BlockCount),
            parts.Sum(part => part.Capacity))
    {
        _parts = [.. parts.Where(part => part.BlockCount > 0)];
        _starts = new int[_parts.Length];
        for (int i = 1; i < _parts.Length; i++)
        {
            _starts[i] = _starts[i - 1] + _parts[i - 1].BlockCount;
        }
    }

    public override int SizeOf(int block) => StackGuard.Call(Locate(block), static at => at.Part.SizeOf(at.Block));

    public override void Fill(int block, MarkedBlock points, RunContext run)
    {
        (BlockSource part, int own) = Locate(block);
        part.FillNested(own, points, run);
    }

    private (BlockSource Part, int Block) Locate(int block)
    {
        int index = Sorted.CountUpTo(_starts, block) - 1;
        return (_parts[index], block - _starts[index]);
    }
}
