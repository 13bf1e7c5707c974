namespace PointPatterns;

/// <summary>Generations of children between ancestors and a window, and the mean number of ancestors with a descendant there.</summary>
/// <remarks>
/// If u is the chance that a child at a place is seen, that of its parent is 1 − G(1 − k ∗ u). This is worked out on a lattice, from the
/// window back to the ancestors.
/// </remarks>
/// <param name="Generations">The last one first.</param>
/// <param name="Ancestors">Their density.</param>
internal sealed record Lineage(Lineage.Generation[] Generations, Strand.Stop Ancestors)
{
    /// <summary>Null in spaces, shapes and mixes of kernels that lattices don't serve, and where the finest is too coarse.</summary>
    public Estimate? Seen(Func<double, double> allowed)
    {
        Zone window = Generations[0].Stop.Zone;
        Kernel[] kernels = Array.ConvertAll(Generations, generation => generation.Kernel);
        double stretch = 1.5 * kernels.OfType<CauchyKernel>().Select(kernel => kernel.Scale).DefaultIfEmpty().Min();
        if (!window.Space.IsSolid || !window.Bounds.IsSolid || kernels.Any(kernel => kernel.Scale == 0 || (stretch > 0 && kernel is UniformKernel)))
        {
            return null;
        }

        double reach = kernels.Where(kernel => kernel is not CauchyKernel).Sum(kernel => kernel.Reach(window.Dimension, 1e-11));
        Bounds core = window.Bounds.Grow(reach + 2 * stretch), matters = stretch > 0 ? Bounds.Everything(window.Dimension) : core;
        Footprint[] prints = [.. Generations.Select(generation => generation.Stop).Append(Ancestors)
            .Select(stop => Footprint.Of(stop, matters, core)).OfType<Footprint>()];
        if (prints.Length <= Generations.Length || prints[0].Region is not { } seen)
        {
            return null;
        }

        double step = kernels.Min(kernel => kernel.Scale / (kernel is UniformKernel ? 4 : kernel is CauchyKernel ? 2 : 1.3));
        double passes = kernels.Sum(Lattice.Passes);
        if (prints[0].IsBox && prints.Skip(1).All(print => print.IsPlain))
        {
            double[] halves = [.. seen.Bounds.Max.Zip(seen.Bounds.Min, (high, low) => (high - low) / 2)];
            if (stretch == 0)
            {
                return Lattice.Converge(
                    step, h => halves.Select(half => (Math.Min(half, reach) + reach) / h + 2 * LatticeAxis.Margin), passes, h => InCorner(halves, reach, h), allowed);
            }

            if (Generations is [var only])
            {
                return GradedBox.Seen(halves, only, allowed);
            }
        }

        foreach (Bounds bounds in prints.Select(print => print.Region?.Bounds).OfType<Bounds>())
        {
            core = new Bounds([.. core.Min.Zip(bounds.Min, Math.Min)], [.. core.Max.Zip(bounds.Max, Math.Max)]);
        }

        return Lattice.Converge(step, h => core.Max.Zip(core.Min, (high, low) => LatticeAxis.CountFor(high - low, h, stretch)), passes, OnLattice, allowed);

        double? OnLattice(double h)
        {
            var lattice = new Lattice([.. core.Min.Zip(core.Max, (low, high) => LatticeAxis.Over(low, high, h, stretch))]);
            double[][] weights = [.. prints.Select(print => print.On(lattice)).TakeWhile(print => print is not null).OfType<double[]>()];
            if (weights.Length < prints.Length)
            {
                return null;
            }

            double[] chances = weights[0];
            for (int i = 0; i < Generations.Length; i++)
            {
                chances = stretch > 0 ? lattice.ConvolveStretched(chances, kernels[i]) : lattice.ConvolveEven(chances, kernels[i]);
                Generations[i].Apply(chances, weights[i + 1]);
            }

            return lattice.Integrate(chances);
        }
    }

    /// <summary>A box by itself needs one corner, between mirrors. Further in than the reach nothing changes, so one node stands for it.</summary>
    private double InCorner(double[] halves, double reach, double step)
    {
        double margin = LatticeAxis.Margin * step;
        double[] kept = Array.ConvertAll(halves, half => Math.Min(half, reach + margin));
        var lattice = new Lattice(Array.ConvertAll(kept, half => LatticeAxis.Even(step / 2, half + reach + margin, step)));
        double[] chances = Lattice.Outer(lattice.Axes.Zip(kept, (axis, half) => axis.Indicator(-half, half)));
        foreach (Generation generation in Generations)
        {
            chances = lattice.ConvolveEven(chances, generation.Kernel);
            generation.Apply(chances, null);
        }

        for (int axis = 0; axis < halves.Length; axis++)
        {
            lattice.Axes[axis].Lengths[0] += halves[axis] - kept[axis];
        }

        return Math.ScaleB(lattice.Integrate(chances), halves.Length);
    }

    /// <summary>Children that take a step, and are then thinned and weighed by a stop.</summary>
    internal sealed record Generation(Offspring Offspring, Kernel Kernel, double Keep, Strand.Stop Stop)
    {
        /// <summary>The chance that any child is seen, from that of one. It goes on smoothly where a lattice overshoots 0 or 1.</summary>
        public double Any(double chance) => Offspring.IsOne || chance < 1e-12 ? Offspring.Mean * Keep * chance
            : Keep * chance > 1 ? 2 * Offspring.ChanceOfAny(1) - Offspring.ChanceOfAny(Math.Max(0, 2 - Keep * chance))
            : Offspring.ChanceOfAny(Keep * chance);

        public void Apply(double[] chances, double[]? weights)
        {
            for (int i = 0; i < chances.Length; i++)
            {
                chances[i] = Any(chances[i]) * (weights?[i] ?? 1);
            }
        }
    }
}
