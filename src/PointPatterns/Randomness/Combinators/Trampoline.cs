namespace PointPatterns;

/// <summary>Runs a deep chain of binds as a loop, with the pending steps on the heap. It draws the same bits as plain recursion.</summary>
internal static class Trampoline
{
    /// <summary>Chains are drawn by plain recursion, which boxes nothing, down to this depth.</summary>
    public const int FromDepth = 48;

    public static object? Draw(IErasedSampler start, ref RandomStream stream, RunContext run)
    {
        Stack<IChained> pending = new();
        object? value = null;
        for (IErasedSampler? next = start; next is not null;)
        {
            run.ThrowIfCanceled();
            for (; next is IChained chained; next = chained.Source)
            {
                pending.Push(chained);
            }

            value = next.DrawBoxed(ref stream, run);
            next = null;
            while (next is null && pending.TryPop(out IChained? step))
            {
                next = step.Continue(ref value);
            }
        }

        return value;
    }
}
