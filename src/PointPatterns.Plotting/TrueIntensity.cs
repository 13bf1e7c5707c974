using System.Diagnostics;

namespace PointPatterns.Plotting;

/// <summary>A model's intensity at many sites for a bounded effort: on ever finer cells, until the next would take too long.</summary>
internal sealed record TrueIntensity(double[] Values, int CellsPerAxis)
{
    public const int Finest = 128;

    private const double BudgetSeconds = 5;

    /// <summary>Null if the intensity is known nowhere. A site where it is unknown gets NaN.</summary>
    public static TrueIntensity? Of(PointProcess model, Region window, Point[] sites)
    {
        // The first call pays for compiling, so it is left out of the timing.
        _ = sites.Length > 0 ? Theory.RoughIntensity(model, window, sites[0]) : null;
        var clock = Stopwatch.StartNew();
        TrueIntensity best = new([], 0);
        for (int cells = 2; cells > best.CellsPerAxis && clock.Elapsed.TotalSeconds < BudgetSeconds / 2;)
        {
            if (OnCells(model, window, sites, cells, mayGiveUp: cells > 2) is not { } pass)
            {
                break;
            }

            best = new TrueIntensity(pass.Values, cells);
            double affordable = Math.Pow(BudgetSeconds / pass.Seconds, 1.0 / Math.Clamp(window.Space.LocalDimension, 1, 3));
            cells = (int)Math.Min(Finest, cells * Math.Min(8, affordable));
        }

        return best.Values.Any(double.IsFinite) ? best : null;
    }

    /// <summary>One value for the sites of each cell, taken in their midst. Null if that takes twice the budget.</summary>
    private static (double[] Values, double Seconds)? OnCells(PointProcess model, Region window, Point[] sites, int cells, bool mayGiveUp)
    {
        Bounds box = window.Bounds;
        double[] values = new double[sites.Length];
        Stopwatch clock = new();
        foreach (var group in Enumerable.Range(0, sites.Length).GroupBy(i => CellOf(sites[i], box, cells)))
        {
            Point center = new(Enumerable.Range(0, box.Dimension).Select(axis => group.Average(i => sites[i][axis])));
            Point at = window.Contains(center) ? center : sites[group.MinBy(i => sites[i].DistanceTo(center))];
            clock.Start();
            double value = Theory.RoughIntensity(model, window, at) ?? double.NaN;
            clock.Stop();
            if (mayGiveUp && clock.Elapsed.TotalSeconds > 2 * BudgetSeconds)
            {
                return null;
            }

            foreach (int i in group)
            {
                values[i] = value;
            }
        }

        return (values, clock.Elapsed.TotalSeconds);
    }

    /// <summary>Only the axes that are drawn are cut.</summary>
    private static int CellOf(Point site, Bounds box, int cells)
    {
        int cell = 0;
        for (int axis = 0; axis < Math.Min(3, box.Dimension); axis++)
        {
            cell = cell * cells + (box.Max[axis] > box.Min[axis] ? Grid.CellOf(site[axis], box.Min[axis], box.Max[axis], cells) : 0);
        }

        return cell;
    }
}
