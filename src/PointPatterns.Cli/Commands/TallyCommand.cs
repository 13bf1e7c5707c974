namespace PointPatterns.Cli;

/// <summary>Sums many patterns without keeping any.</summary>
internal static class TallyCommand
{
    private const int DefaultBins = 8;

    public static Command Create(Terminal terminal)
    {
        var inputs = new Inputs(terminal);
        var studies = new StudyOptions(inputs, terminal);
        Option<string> replicates = Inputs.Text("--replicates", "N", "The number of patterns.");
        Option<string> bins = Inputs.Text("--bins", "B", $"The histogram's cells an axis: {DefaultBins}, or 1 beyond three dimensions.");
        Option<string> output = Inputs.Text("--output", "FILE", "Writes the result as JSON, or with --shard a part.", "-o");
        replicates.Required = true;
        var command = new Command("tally", "Sum many patterns: the mean, variance and frequencies of their counts, and their intensity.")
        {
            inputs.Process, inputs.Window, inputs.Seed, replicates, bins, inputs.Threads, output, inputs.Json, inputs.Grids,
            studies.Shard, studies.Shards, studies.Missing,
        };
        command.SetAction(parsed =>
        {
            (long? count, int? cells) = (Inputs.Count(parsed, replicates, long.MaxValue), (int?)Inputs.Count(parsed, bins));
            studies.Run(parsed, output, study => new TallyWork(study with
            {
                Kind = Study.Tally,
                Replicates = count,
                Bins = cells ?? (study.Dimension <= 3 ? DefaultBins : 1),
                Json = parsed.GetValue(inputs.Json),
            }));
            return Tool.Success;
        });
        return command;
    }
}
