namespace PointPatterns;

/// <summary>
/// One outcome of a process, as numbered blocks. Each block is a pure function of its number, so any thread may fill it, twice.
/// </summary>
internal abstract class BlockSource(Schema schema, int blockCount, long capacity)
{
    public const int UnknownSize = -1;

    public Schema Schema => schema;

    public int BlockCount => blockCount;

    /// <summary>The number of points that are drawn, before any are dropped.</summary>
    public long Capacity => capacity;

    /// <summary>The points, if they are already stored as one table.</summary>
    public virtual PointTable? Table => null;

    /// <summary>The number of points in a block, if that is known without drawing them.</summary>
    public virtual int SizeOf(int block) => UnknownSize;

    /// <summary>Writes a block's points into a fresh <see cref="MarkedBlock"/>, and sets its count.</summary>
    public abstract void Fill(int block, MarkedBlock points, RunContext run);

    /// <summary><see cref="Fill"/> for a source inside another, at any depth.</summary>
    public void FillNested(int block, MarkedBlock points, RunContext run) =>
        StackGuard.Call((Source: this, block, points, run), static next => next.Source.Fill(next.block, next.points, next.run));
}
