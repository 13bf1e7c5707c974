namespace PointPatterns;

/// <summary>
/// A matrix that depends on one coordinate, as polynomials on panels, and is 0 beyond them. A train has a core for each axis, and is the
/// function that is their product (Oseledets, 2011).
/// </summary>
/// <param name="Breaks">The ends of the panels.</param>
/// <param name="Rule">The nodes in each.</param>
/// <param name="Rows">Those of the matrix: 1 on the first axis.</param>
/// <param name="Columns">Those of the matrix: 1 on the last axis.</param>
/// <param name="Values">The matrices at the nodes, row by row.</param>
internal sealed record Core(double[] Breaks, PanelRule Rule, int Rows, int Columns, double[] Values)
{
    public static Core[] Indicator(Bounds box) => [.. box.Min.Zip(box.Max, (low, high) => new Core([low, high], new(1), 1, 1, [1]))];

    public static double Integrate(Core[] train) => train.Aggregate((double[])[1], (before, core) => core.IntegrateAfter(before))[0];

    private double[] IntegrateAfter(double[] before)
    {
        double[] after = new double[Columns];
        for (int line = 0; line < Values.Length / Columns; line++)
        {
            (int panel, int node) = Math.DivRem(line / Rows, Rule.Order);
            double weight = before[line % Rows] * Rule.Weights[node] * (Breaks[panel + 1] - Breaks[panel]);
            for (int column = 0; column < Columns; column++)
            {
                after[column] += weight * Values[line * Columns + column];
            }
        }

        return after;
    }
}
