namespace PointPatterns;

/// <summary>The mass of a strand whose last step takes little of it out of the window, to a share of that little.</summary>
/// <remarks>It is the mass that is inside before the step, plus what the step changes along the window's <see cref="Rim"/>.</remarks>
internal static class Escapes
{
    /// <summary>The share to which the mass of a density that is not normalized must be known, since it only scales the change.</summary>
    private const double ForDivisor = Estimate.Accuracy / 20;

    /// <summary>Null unless a step leads straight into a window that has a rim.</summary>
    public static Estimate? Mass(Strand strand, Func<double, double> allowed)
    {
        if (strand.Legs is not [.., { Kernel: { Scale: > 0 } kernel, To: { Factors: [], Chance: null, Zone.IsPadded: false } end }]
            || !MeanMeasure.TryOverlap([end.Zone], out Region? window) || window is null
            || (strand.Divisor is var (whole, _) ? MeanMeasure.Within([whole], ForDivisor) : new Estimate(1, 0)) is not { } divisor)
        {
            return null;
        }

        Strand before = strand with { Legs = strand.Legs.RemoveAt(strand.Legs.Count - 1) };
        Strand divided = before with { Scale = before.Scale / divisor.Value, Divisor = null };
        var step = new Lineage.Generation(Offspring.Exactly(1), kernel, 1, end);

        // A rough change tells how fine the rim and the mass inside must be.
        if (Change(1e-6 * strand.Scale, change => Math.Abs(change) / 20, Race.ShortWork) is not { } rough
            || Rim.Inside(before, window, rough.Error) is not { } about)
        {
            return null;
        }

        double error = allowed(about.Value + rough.Value + about.Error + rough.Error) + Demand.MissedPoints / 2;
        return Rim.Inside(before, window, error / 2) is { } inside && inside.Error < error
            ? inside + Change(error, _ => 0.9 * error - inside.Error, Race.FullWork / 2)?.Widened(divisor.Error / divisor.Value)
            : null;

        Estimate? Change(double slack, Func<double, double> goal, double work) =>
            Rim.Changed(divided, step, window, slack) is { } way ? new Race([way]).Run(goal, work) : null;
    }
}
