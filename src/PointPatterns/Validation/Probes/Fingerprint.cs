using System.Runtime.CompilerServices;

namespace PointPatterns;

/// <summary>A hash that equal patterns share, in any order of their points, as do most patterns that have most points in common.</summary>
internal static class Fingerprint
{
    private const double Steps = 1 << 20;

    /// <summary>Combines the three least hashes of the points, on a grid far coarser than rounding.</summary>
    [MethodImpl(Jit.Kernel)]
    public static ulong Of(PointPattern pattern)
    {
        Bounds box = pattern.Window.Bounds;
        double unit = Steps / box.Diameter;
        Span<ulong> least = [ulong.MaxValue, ulong.MaxValue, ulong.MaxValue];
        for (int i = 0; i < pattern.Count; i++)
        {
            ulong hash = 0;
            for (int axis = 0; axis < box.Dimension; axis++)
            {
                (hash, _) = Threefry.Encrypt(hash, 0, (ulong)((pattern.Table.Numbers[axis][i] - box.Min[axis]) * unit + 0.4871), 0);
            }

            if (hash < least[^1])
            {
                least[^1] = hash;
                least.Sort();
            }
        }

        return least[0] + least[1] + least[2];
    }
}
