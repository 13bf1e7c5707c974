using System.Globalization;

namespace PointPatterns;

/// <summary>A verdict in words.</summary>
internal static class Report
{
    private const int LinesPerTopic = 2;

    public static string Write(string claim, double pValue, Evidence[] tests, Evidence[] failed, LawOptions options)
    {
        string basis =
            $"{Guard.Text(options.Replicates)} replicates, {Chance(pValue)}, false-alarm rate {Guard.Rounded(options.FalseAlarmRate)}";
        if (failed.Length == 0)
        {
            return $"The law holds. It says that {claim}.\nNo test of {Guard.Text(tests.Length)} finds a difference ({basis}).";
        }

        List<string> lines =
        [
            $"The law does not hold. It says that {claim}.",
            $"{Guard.Text(failed.Length)} of {Guard.Text(tests.Length)} tests find a difference ({basis}). The clearest of each kind:",
            .. failed.GroupBy(test => test.Feature.Topic).OrderBy(topic => topic.Key)
                .SelectMany(topic => topic.OrderBy(test => test.PValue).Take(LinesPerTopic))
                .Select(test => $"- {Fault(test)}: {Figures(test)}."),
        ];
        lines.AddRange(tests.Where(test => test.Feature.Topic == Topic.Mean).Except(failed)
            .Select(test => $"Not decisive by itself: {Figures(test)}."));
        return string.Join('\n', lines);
    }

    private static string Fault(Evidence test)
    {
        string words = test.Observed < test.Expected ? test.Feature.TooLow : test.Feature.TooHigh;
        return char.ToUpperInvariant(words[0]) + words[1..];
    }

    private static string Figures(Evidence test)
    {
        string change = test.Expected > 0
            ? $"{(100 * (test.Observed / test.Expected - 1)).ToString("+0.#;-0.#;0", CultureInfo.InvariantCulture)} %, "
            : string.Empty;
        return $"the {test.Feature.Name} is {Number(test.Observed)}, expected {Number(test.Expected)} ({change}{Chance(test.PValue)})";
    }

    private static string Number(double value) =>
        value.ToString(Math.Abs(value) is >= 1000 and < 1e15 ? "F0" : "G4", CultureInfo.InvariantCulture).Replace('E', 'e');

    private static string Chance(double pValue) => pValue < 1e-300 ? "p < 1e-300" : $"p = {Guard.Rounded(pValue)}";
}
