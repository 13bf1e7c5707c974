using System.Text.Json;

namespace PointPatterns.Cli;

/// <summary>A whole study's tally, as JSON or as tables.</summary>
internal static class TallyReport
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Indented = new(Study.Format)
    {
        WriteIndented = true,
        NewLine = "\n",
        DefaultIgnoreCondition = System.Text.Json.Serialization.JsonIgnoreCondition.Never,
    };

    public static void Write(Study study, Tally tally, string? file, Terminal terminal)
    {
        double[]? intensity = IntensityOf(tally, terminal);
        if (file is null && study.Json != true)
        {
            Print(tally, intensity, terminal);
            return;
        }

        Binning cells = tally.Binning;
        var values = intensity?.Select(value => Terminal.Json(value));
        var report = new
        {
            Format = "pointpatterns tally",
            Version,
            study.Release,
            study.Platform,
            study.Process,
            Grids = study.Grids ?? [],
            study.Window,
            study.Seed,
            tally.Replicates,
            tally.MeanCount,
            CountVariance = Terminal.Json(tally.CountVariance),
            tally.CountFrequencies,
            Histogram = new { cells.Extent.Min, cells.Extent.Max, cells.Shape, tally.Hits, Intensity = values },
        };
        terminal.WriteTo(file, output =>
        {
            JsonSerializer.Serialize(output, report, Indented);
            output.Write("\n"u8);
        });
    }

    /// <summary>Cells that can't be measured must not cost the rest of a long study.</summary>
    private static double[]? IntensityOf(Tally tally, Terminal terminal)
    {
        try
        {
            return tally.Binning.CellCount == 1
                ? [tally.MeanCount / tally.Window.Measure]
                : tally.Binning.Densities(tally.Hits, tally.Replicates);
        }
        catch (InvalidOperationException error)
        {
            terminal.Note($"warning: {error.Message}");
            return null;
        }
    }

    private static void Print(Tally tally, double[]? intensity, Terminal terminal)
    {
        terminal.PrintTable([
            ["Replicates", $"{tally.Replicates}"],
            ["Mean count", Terminal.Text(tally.MeanCount)],
            ["Variance of the count", Terminal.Text(tally.Replicates > 1 ? tally.CountVariance : null)]]);
        terminal.Print("\n");
        terminal.PrintTable([["Count", "patterns"], .. tally.CountFrequencies.Select(pair => new[] { $"{pair.Key}", $"{pair.Value}" })]);
        terminal.Print("\n");
        terminal.PrintTable([
            ["Center of cell", "points", "intensity"],
            .. tally.Hits.Select((hits, cell) => new[] { Center(tally.Binning, cell), $"{hits}", Terminal.Text(intensity?[cell]) })]);
    }

    private static string Center(Binning cells, int cell)
    {
        string[] center = new string[cells.Shape.Count];
        for (int axis = 0; axis < center.Length; cell /= cells.Shape[axis++])
        {
            double share = (cell % cells.Shape[axis] + 0.5) / cells.Shape[axis];
            center[axis] = Terminal.Text(double.Lerp(cells.Extent.Min[axis], cells.Extent.Max[axis], share));
        }

        return string.Join(", ", center);
    }
}
