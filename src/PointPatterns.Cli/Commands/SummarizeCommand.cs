using PointPatterns.Plotting;

namespace PointPatterns.Cli;

/// <summary>Prints a summary function of a file's points, and tests a model against it.</summary>
internal static class SummarizeCommand
{
    private const int UsualSimulations = 199;
    private const int RowsApart = 16;
    private const double Level = 0.05;

    public static Command Create(Terminal terminal)
    {
        var inputs = new Inputs(terminal);
        Option<string> statistic = Inputs.Text("--statistic", "K|L|g|F|G|J", "The function; L by default. g is the pair correlation.");
        Option<string> correction = Inputs.Text("--correction", "C", "none, border, translation, isotropic or kaplanMeier.");
        Option<string> against = Inputs.Text(
            "--against", "PROCESS", "Tests this model with a global envelope. Exits with 1 if it is rejected at 5 %.");
        Option<string> simulations = Inputs.Text("--simulations", "N", $"How many patterns of the model to draw ({UsualSimulations}).");
        Command command = inputs.WithFileOptions(new Command("summarize", "Estimate K, L, g, F, G or J from a file of points.")
        {
            inputs.File, inputs.Window, statistic, correction, against, simulations, inputs.Seed, inputs.Plot, inputs.Grids, inputs.DropOutside,
        });
        command.SetAction(parsed =>
        {
            var chosen = new Statistic(parsed.GetValue(statistic) ?? "L", parsed.GetValue(correction));
            string? picture = Inputs.Destination(parsed, inputs.Plot, true);
            PointProcess? model = parsed.GetValue(against) is { } text ? inputs.ProcessOf(parsed, text, "--against") : null;
            long? count = Inputs.Count(parsed, simulations, int.MaxValue - 1);
            if (model is null ? count is not null : count < 19)
            {
                throw new FormatException("--simulations needs --against, and must be at least 19 to be able to reject at 5 %.");
            }

            PointPattern pattern = inputs.PatternOf(parsed);
            SimulationEnvelope? test = model is null
                ? null
                : Summaries.Envelope(pattern, model, chosen.Of, (int)(count ?? UsualSimulations))
                .Run(inputs.SeedOf(parsed), terminal.Start());
            Curve observed = test?.Observed ?? Workers.Within(new RunContext(terminal.Start()), () => chosen.Of(pattern));
            (string source, Curve theory) = chosen.TheoryFor(observed, pattern, model);
            Print(terminal, observed.Radii, [(chosen.Name, observed), (source, theory), ("lower", test?.Lower), ("upper", test?.Upper)]);
            if (test is not null)
            {
                terminal.Print($"\n{Judge(test, chosen, model!, count ?? UsualSimulations)}\n");
            }

            if (picture is not null)
            {
                Draw(test, observed, theory, chosen.Name, source, picture);
            }

            return test?.PValue <= Level ? Tool.CheckFailed : Tool.Success;
        });
        return command;
    }

    private static void Print(Terminal terminal, IReadOnlyList<double> radii, (string Name, Curve? Curve)[] columns)
    {
        columns = Array.FindAll(columns, column => column.Curve is not null);
        int step = radii.Count > 4 * RowsApart ? RowsApart : 1;
        terminal.PrintTable(Enumerable.Range(0, radii.Count).Where(at => at % step == 0)
            .Select(at => columns.Select(column => Terminal.Text(column.Curve!.Values[at])).Prepend(Terminal.Text(radii[at])).ToArray())
            .Prepend(["r", .. columns.Select(column => column.Name)]));
    }

    private static string Judge(SimulationEnvelope test, Statistic statistic, PointProcess model, long simulations)
    {
        string evidence = $"(global envelope test of {statistic.Name}, {simulations} simulations, p = {test.PValue:G3})";
        return test.PValue > Level
            ? $"The pattern is consistent with {model.Summary()} {evidence}."
            : $"The pattern does not fit {model.Summary()} {evidence}."
                + Departure("above", at => test.Observed.Values[at] > test.Upper.Values[at], statistic.RisesWithClustering)
                + Departure("below", at => test.Observed.Values[at] < test.Lower.Values[at], !statistic.RisesWithClustering);

        string Departure(string side, Func<int, bool> leaves, bool isClustered) =>
            test.Observed.Radii.Where((_, at) => leaves(at)).ToArray() is [_, ..] radii
                ? $"\n{statistic.Name} is {side} the band at radii between {radii[0]:G3} and {radii[^1]:G3}: "
                    + $"{(isClustered ? "more clustered" : "more regular")} than the model, if its intensity is right."
                : string.Empty;
    }

    private static void Draw(SimulationEnvelope? test, Curve observed, Curve theory, string name, string source, string picture) =>
        Plots.Save(CurvePlot.Of(observed, theory, test, $"{name}(r)", source), picture);
}
