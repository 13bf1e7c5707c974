namespace PointPatterns;

/// <summary>Generations of children between ancestors and a window, and the measure of the ancestors with a descendant there.</summary>
/// <remarks>
/// If u is the chance that a child at a place is seen, that of its parent is 1 − G(1 − k ∗ u). This is worked out on a lattice, or in
/// harmonics, from the window back to the ancestors.
/// </remarks>
/// <param name="Generations">The last one first.</param>
/// <param name="Ancestors">Their density.</param>
internal sealed record Lineage(Lineage.Generation[] Generations, Strand.Stop Ancestors)
{
    public IEnumerable<Strand.Stop> Stops => Generations.Select(generation => generation.Stop).Append(Ancestors);

    private Zone Window => Generations[0].Stop.Zone;

    private IEnumerable<Kernel> Kernels => Generations.Select(generation => generation.Kernel);

    /// <summary>With one child a step, the measure of the ancestors that are seen is the strand's mass over its scale.</summary>
    public static Lineage? Of(Strand strand)
    {
        if (strand is not { Points: null, Moves: true, End.IsSpot: false } || strand.Home.Zone.Space != strand.End.Zone.Space
            || strand.Legs.Exists(leg => leg.Map is not null || leg.Kernel is null))
        {
            return null;
        }

        // A field over all of space seldom settles on a lattice, and finding that out is slow.
        Lineage lineage = OfSteps(strand.Legs.Reverse().Select(leg => (leg.Kernel!, leg.To)), strand.Home);
        return lineage.Stops.Any(stop => stop is { Zone.IsEverywhere: true, Factors.Length: > 0 }
            && (stop != strand.Home || Separation.Of(stop.Factors, stop.Zone.Bounds) is null)) ? null : lineage;
    }

    /// <summary>A line of only children, the last first. Steps with nothing between them change places, to end with Cauchy ones.</summary>
    public static Lineage OfSteps(IEnumerable<(Kernel Kernel, Strand.Stop To)> steps, Strand.Stop home)
    {
        (Kernel Kernel, Strand.Stop To)[] all = [.. steps];
        IEnumerable<Kernel> sorted = all.Index()
            .OrderBy(step => all.Take(step.Index + 1).Count(later => !later.To.IsPlain))
            .ThenBy(step => step.Item.Kernel is CauchyKernel).Select(step => step.Item.Kernel);
        return new([.. sorted.Zip(all, (kernel, step) => new Generation(Offspring.Exactly(1), kernel, 1, step.To))], home);
    }

    /// <summary>
    /// Null for shapes and mixes of kernels that have no method here, and where the finest lattice is too coarse. That one takes a share
    /// of the most work.
    /// </summary>
    public Estimate? Seen(Func<double, double> allowed, double effort = 1)
    {
        if (Kernels.Any(kernel => kernel.Scale == 0))
        {
            return null;
        }

        if (Window.Space is SphereSpace round)
        {
            return effort < 1 ? null : Harmonics.Seen(round.Sphere, this, allowed);
        }

        // A Cauchy step spreads beyond the even part of a lattice, where a uniform step can't follow.
        Kernel[] spread = [.. Kernels.SkipWhile(kernel => kernel is not CauchyKernel)];
        if (!Window.Space.IsSolid || !Window.Bounds.IsSolid || spread.Any(kernel => kernel is UniformKernel))
        {
            return null;
        }

        Bounds near = Window.Bounds.Grow(Reach(1e-11) + 2 * spread.Select(kernel => kernel.Scale).FirstOrDefault());
        Bounds matters = spread.Length > 0 ? Bounds.Everything(Window.Dimension) : near;
        bool isAloneFar = Stops.Skip(1).SkipLast(1).All(stop => stop.IsPlain);
        Footprint[] prints = [.. Stops
            .Select((stop, i) => Footprint.Of(stop, matters, near, i == Generations.Length && isAloneFar ? [.. Kernels] : null))
            .OfType<Footprint>()];
        if (prints.Length <= Generations.Length || prints[0].Region is not { } seen)
        {
            return null;
        }

        double step = Coarsest(Generations.Length - spread.Length);

        // With a window of few nodes, results can agree by chance.
        step = Math.Clamp(seen.Bounds.Diameter / 8, step / 2, step);
        bool isEven = prints.Skip(1).All(print => print.IsPlain);
        if (prints[0].IsBox && isEven && spread.Length == 0)
        {
            return InCorner([.. seen.Bounds.Max.Zip(seen.Bounds.Min, (high, low) => (high - low) / 2)], step, allowed, effort);
        }

        // Among even ancestors no mass is lost, so the lattice need only hold the places where siblings are seen together.
        double family = Generations.Aggregate(1.0, (product, generation) => product * (1 + generation.Offspring.MeanSiblings));
        Bounds core = isEven
            ? seen.Bounds.Grow(Math.Min(Reach(1e-11), Reach(1e-4 / family)))
            : prints.Select(print => print.Region?.Bounds).OfType<Bounds>()
            .Aggregate(near, (all, next) => new Bounds([.. all.Min.Zip(next.Min, Math.Min)], [.. all.Max.Zip(next.Max, Math.Max)]));
        double widest = spread.Sum(kernel => kernel.Scale);
        double far = spread.Length == 0 || (spread.Length == 1 && prints[^1].Region is not null && spread[0] == Generations[^1].Kernel) ? 0
            : isEven ? (core.Diameter + widest) * 30 * Math.Pow(family, 1.0 / (Window.Dimension + 2)) * (Window.Dimension == 1 ? 30 : 1)
            : 1e10 * widest + core.Diameter;

        // No refinement makes the stretched ends finer, and a step that starts from them needs more nodes there.
        double folding = spread.Length > 1 ? 6 : 3;
        double passes = Kernels.Sum(kernel => kernel is not CauchyKernel ? 2 : kernel == Generations[0].Kernel ? 15 : 40) / effort;

        // Fields are read at the nodes if that will do. Two scanned ones could share a spike, whose product would be lost.
        Footprint[] open = Window.Dimension <= 2 && effort == 1
            ? Array.FindAll(prints, print => print.IsOpenEnded && !print.IsResolved)
            : [];
        return open.Aggregate(Converge(null, folding), (found, print) => found ?? Converge(print, folding));

        Estimate? Converge(Footprint? scanned, double folding)
        {
            var ends = new LatticeAxis.Ends(far, folding);
            double? hidden = null;
            bool isHopeless = false;
            Estimate? settled = NodeLattice.Converge(step, Fits, OnLattice, value => allowed(value) - (hidden ?? 0));
            bool areEndsTooSparse = isHopeless && (scanned is not null || prints[^1].IsResolved) && hidden < double.PositiveInfinity;
            return areEndsTooSparse && folding < 6 ? Converge(scanned, 6) : settled + new Estimate(0, hidden ?? 0);

            bool Fits(double h) => !isHopeless
                && NodeLattice.Fits(core.Max.Zip(core.Min, (high, low) => LatticeAxis.CountFor(high - low, h, ends)), passes);

            double? OnLattice(double h)
            {
                var lattice = new NodeLattice([.. core.Min.Zip(core.Max, (low, high) => LatticeAxis.Over(low, high, h, ends))]);
                var reading = new Reading(prints, scanned, hidden is null || scanned is not null || prints[^1].IsResolved, allowed);
                Estimate? sum = Sum(lattice, reading, spread.Length, isEven);
                hidden = reading.BoundsHidden ? sum?.Error : hidden;
                isHopeless = sum is { Value: var value } && !(hidden < allowed(value));
                return sum?.Value;
            }
        }
    }

    /// <summary>The spacing that the steps need. Those that go by their spectra, with nothing between, need that of the longest.</summary>
    private double Coarsest(int bySpectra)
    {
        double least = double.PositiveInfinity, run = 0;
        for (int i = 0; i < Generations.Length; i++)
        {
            Kernel kernel = Generations[i].Kernel;
            run = Math.Max(run, kernel.Scale / kernel switch { UniformKernel => 4, CauchyKernel => 1.7, _ => 1.3 });
            bool goesOn = i < bySpectra && i + 1 < Generations.Length && Generations[i].Offspring.IsOne && Generations[i + 1].Stop.IsPlain;
            (least, run) = goesOn ? (least, run) : (Math.Min(least, run), 0);
        }

        // Means converge sooner than chances that pass through a generating function. In space a coarser start saves most of the work.
        bool isLinear = Array.TrueForAll(Generations, generation => generation.Offspring.IsOne);
        return bySpectra < Generations.Length ? least : least * (isLinear ? 1.4 : 1) * (Window.Dimension >= 3 ? 1.4 : 1);
    }

    /// <summary>A length that all but the Cauchy steps together exceed with about this probability.</summary>
    private double Reach(double tail) => Kernels.OfType<UniformKernel>().Sum(kernel => kernel.Scale)
        + Math.Sqrt(Kernels.OfType<GaussianKernel>().Sum(kernel => Math.Pow(kernel.Reach(Window.Dimension, tail), 2)));

    /// <summary>Its error is only what a scan leaves in doubt, and what other fields could hide far out if that is asked for.</summary>
    private Estimate? Sum(NodeLattice lattice, Reading reading, int spreading, bool isEven)
    {
        double[]? chances = reading.Prints[0].On(lattice);
        double beyond = 0, hidden = 0;
        for (int i = 0; i < Generations.Length && chances is not null; i++)
        {
            (Generation children, Footprint print) = (Generations[i], reading.Prints[i + 1]);
            double[] landed = i < Generations.Length - spreading
                ? lattice.ConvolveEven(chances, children.Kernel)
                : lattice.ConvolveStretched(chances, children.Kernel);

            // So far away, no two children of a parent are seen.
            beyond = isEven
                ? (beyond + lattice.Integrate(chances) - lattice.Integrate(landed)) * children.Mean
                : 0;
            children.Apply(landed);
            if (print.IsPlain)
            {
                chances = landed;
                continue;
            }

            double gain = reading.BoundsHidden && print.IsOpenEnded ? Gain(i) : 0;
            (double[]? weights, double error) = print == reading.Scanned
                ? CellScan.Of(lattice, Stops.ElementAt(i + 1).Factors, landed, mass => reading.Allowed(mass * gain) / gain / 2)
                : (print.On(lattice), reading.BoundsHidden ? print.Hidden(lattice, landed) : 0);
            hidden += Interval.Times(error, gain);
            chances = weights is null ? null : NodeLattice.Times(landed, weights);
        }

        return chances is null ? null : new Estimate(lattice.Integrate(chances) + beyond, hidden);
    }

    /// <summary>The most that a unit of chance among a generation's parents adds to the result.</summary>
    private double Gain(int generation) => Generations.Skip(generation + 1)
        .Zip(Stops.Skip(generation + 2), (next, stop) => Interval.Times(next.Mean, stop.Ceiling)).Aggregate(1.0, Interval.Times);

    /// <summary>
    /// A box by itself needs one corner, between mirrors. Further in than the reach nothing changes, so one node stands for it.
    /// </summary>
    private Estimate? InCorner(double[] halves, double first, Func<double, double> allowed, double effort)
    {
        double reach = Reach(1e-11);
        return NodeLattice.Converge(first, Fits, Corner, allowed);

        bool Fits(double step) => NodeLattice.Fits(
            halves.Select(half => (Math.Min(half, reach) + reach) / step + 2 * LatticeAxis.Margin), 2 * Generations.Length / effort);

        double? Corner(double step)
        {
            double margin = LatticeAxis.Margin * step;
            double[] kept = Array.ConvertAll(halves, half => Math.Min(half, reach + margin));
            var lattice = new NodeLattice(Array.ConvertAll(kept, half => LatticeAxis.Even(step / 2, half + reach + margin, step)));
            double[] chances = NodeLattice.Outer(lattice.Axes.Zip(kept, (axis, half) => axis.Indicator(-half, half)));
            foreach (Generation generation in Generations)
            {
                chances = lattice.ConvolveEven(chances, generation.Kernel);
                generation.Apply(chances);
            }

            for (int axis = 0; axis < halves.Length; axis++)
            {
                lattice.Axes[axis].Lengths[0] += halves[axis] - kept[axis];
            }

            return Math.ScaleB(lattice.Integrate(chances), halves.Length);
        }
    }

    /// <summary>Children that take a step, and are then thinned and weighed by a stop.</summary>
    internal sealed record Generation(Offspring Offspring, Kernel Kernel, double Keep, Strand.Stop Stop)
    {
        /// <summary>The number that a parent keeps on average.</summary>
        public double Mean => Offspring.Mean * Keep;

        /// <summary>The chance that any child is seen, from that of one. It goes on smoothly where a series overshoots 0 or 1.</summary>
        public double Any(double chance) => Offspring.IsOne || Math.Abs(chance) < 1e-12 ? Mean * chance
            : chance < 0 ? -Any(-chance)
            : Keep * chance > 1 ? 2 * Offspring.ChanceOfAny(1) - Offspring.ChanceOfAny(Math.Max(0, 2 - Keep * chance))
            : Offspring.ChanceOfAny(Keep * chance);

        public void Apply(Span<double> chances)
        {
            for (int i = 0; i < chances.Length; i++)
            {
                chances[i] = Any(chances[i]);
            }
        }
    }

    /// <summary>The stops' footprints, the one of them that is scanned cell by cell, and whether to bound what the others hide.</summary>
    private sealed record Reading(Footprint[] Prints, Footprint? Scanned, bool BoundsHidden, Func<double, double> Allowed);
}
