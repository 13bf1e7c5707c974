namespace PointPatterns;

/// <summary>Clusters with Cauchy steps and even parents, seen in a box: Gauss panels that grow away from the faces of one corner.</summary>
internal static class GradedBox
{
    private const double MaxNodes = 3e6;

    /// <summary>The measure of the parents that are seen.</summary>
    public static Estimate? Seen(double[] halves, Lineage.Generation children, Func<double, double> allowed)
    {
        double last = double.NaN, scale = children.Kernel.Scale;
        for (int order = 4; order <= 16; order += 2)
        {
            GaussRule rule = GaussRule.Of(order);
            (double At, double Length)[][] axes = Array.ConvertAll(halves, half => Nodes(half, scale, 100 * (halves.Max() + scale), rule));
            if (axes.Aggregate(1.0, (product, axis) => product * axis.Length) > MaxNodes)
            {
                return null;
            }

            double value = Math.ScaleB(InCorner(halves, axes, children), halves.Length);
            if (Math.Abs(value - last) <= allowed(value))
            {
                return new Estimate(value, Math.Abs(value - last));
            }

            last = value;
        }

        return null;
    }

    /// <summary>All children, less those beyond the first of a cluster. The latter fall off as the square of the kernel's tail.</summary>
    private static double InCorner(double[] halves, (double At, double Length)[][] axes, Lineage.Generation children)
    {
        double[] volumes = NodeLattice.Outer(axes.Select(axis => Array.ConvertAll(axis, node => node.Length)));
        double[] chances = new double[volumes.Length];
        foreach ((double weight, double sigma) in GaussianMixture.Of(children.Kernel))
        {
            double[][] factors =
                [.. axes.Zip(halves, (axis, half) => Array.ConvertAll(axis, node => Landing.InInterval(-half, half, node.At, sigma)))];
            double[] inner = NodeLattice.Outer(factors[..^1].Prepend([weight]));
            for (int j = 0; j < factors[^1].Length; j++)
            {
                Span<double> row = chances.AsSpan(j * inner.Length, inner.Length);
                double factor = factors[^1][j];
                for (int i = 0; i < row.Length && factor > 0; i++)
                {
                    row[i] += factor * inner[i];
                }
            }
        }

        double mean = children.Offspring.Mean * children.Keep;
        double surplus = chances.Select((chance, i) => volumes[i] * (mean * chance - children.Any(chance))).Sum();
        return mean * halves.Aggregate((a, b) => a * b) - surplus;
    }

    private static (double At, double Length)[] Nodes(double half, double scale, double far, GaussRule rule)
    {
        IEnumerable<double> inside = Quadrature.Ladder(3 * scale, half).Select(depth => half - depth).Reverse();
        IEnumerable<double> outside = Quadrature.Ladder(3 * scale, 4 * far).Select(gap => half + gap);
        double[] ends = [0, .. inside, half, .. outside];
        return [.. ends.Zip(ends.Skip(1)).SelectMany(panel => rule.Nodes.Zip(
            rule.Weights, (node, weight) => (double.Lerp(panel.First, panel.Second, node), weight * (panel.Second - panel.First))))];
    }
}
