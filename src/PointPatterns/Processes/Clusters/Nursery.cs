using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>Gathers the children that one task makes one at a time, under a limit that all tasks share.</summary>
internal sealed class Nursery
{
    private const int CheckEvery = 4096;

    private readonly List<double>[] _axes;
    private readonly List<int> _parents = [];
    private readonly StrongBox<long> _total;
    private int _unchecked;

    private Nursery(int dimension, RunContext run, StrongBox<long> total) =>
        (_axes, Run, _total) = ([.. Enumerable.Range(0, dimension).Select(_ => new List<double>())], run, total);

    public RunContext Run { get; }

    public int Count => _parents.Count;

    /// <summary>
    /// Runs the tasks in parallel. Each adds children to its nursery, and returns the table that their parents are rows of.
    /// </summary>
    public static BlockSource Raise(int tasks, Schema schema, int dimension, RunContext run, Func<int, Nursery, PointTable> task)
    {
        var parts = new BlockSource[tasks];
        var total = new StrongBox<long>();
        Workers.For(tasks, run, 4, (index, worker) =>
        {
            var nursery = new Nursery(dimension, worker.ForWorker, total);
            PointTable parents = task(index, nursery);
            nursery.CheckLimits();
            parts[index] = new StoredBlocks(parents.Gather(nursery._parents).WithAxes(nursery._axes.Select(axis => axis.ToArray())));
        });
        return new JoinedBlocks(schema, parts);
    }

    /// <summary>Counts a point toward the limit.</summary>
    public void CountDrawn()
    {
        if (++_unchecked == CheckEvery)
        {
            CheckLimits();
        }
    }

    public void Add(ReadOnlySpan<double> child, int parent)
    {
        for (int axis = 0; axis < _axes.Length; axis++)
        {
            _axes[axis].Add(child[axis]);
        }

        _parents.Add(parent);
    }

    /// <summary>Takes back all but the first children.</summary>
    public void Truncate(int count)
    {
        foreach (List<double> axis in _axes)
        {
            axis.RemoveRange(count, axis.Count - count);
        }

        _parents.RemoveRange(count, _parents.Count - count);
    }

    private void CheckLimits()
    {
        Run.ThrowIfCanceled();

        // Growing lists and the copies made from them take about four times the result.
        Run.RequireRoom(Interlocked.Add(ref _total.Value, _unchecked), 4 * _axes.Length);
        _unchecked = 0;
    }
}
