// Composes a process and samples it, then sets two laws of the Poisson process beside their theory.
using MathNet.Numerics.Statistics;
using PointPatterns;

const int Replicates = 10_000;
const double Intensity = 100;
const double Keep = 0.3;
var window = Region.UnitSquare;

// Cluster, thin, translate and superpose. The process is a value: nothing is drawn until it meets a window and a seed.
var forest = PointProcess.Poisson(25)
    .Cluster(Offspring.Poisson(8), Kernel.Gaussian(0.02))
    .Thin(keep: 0.8)
    .Translate(new Point(0.1, 0))
    .Superpose(PointProcess.Poisson(50));

PointPattern trees = forest.Sample(window, new Seed(1));
Console.WriteLine($"Process: {forest}");
Console.WriteLine($"Seed 1 gives {trees.Count} points in {window}, among them");
foreach (Point tree in trees.Take(3))
{
    Console.WriteLine($"  ({tree.X:F4}, {tree.Y:F4})");
}

Heading($"{Replicates:N0} counts of that process");
double[] forestCounts = Counts(forest.In(window), new Seed(2));
Row("mean", forestCounts.Mean(), 25 * 8 * 0.8 + 50, forestCounts.StandardDeviation() / Math.Sqrt(Replicates));

Heading($"{Replicates:N0} counts of Poisson({Intensity})");
Sampler<PointPattern> poisson = PointProcess.Poisson(Intensity).In(window);
PoissonRows(string.Empty, Counts(poisson, new Seed(3)), Intensity);

// Splitting: a coin toss for each point gives two Poisson processes, and they are independent.
var split =
    from pattern in poisson
    from parts in pattern.Split(Keep)
    select (Kept: (double)parts.Kept.Count, Removed: (double)parts.Removed.Count);
var pairs = split.Replicate(Replicates).Run(new Seed(4));
double[] kept = [.. pairs.Select(pair => pair.Kept)];
double[] removed = [.. pairs.Select(pair => pair.Removed)];

Heading($"Splitting Poisson({Intensity}), keep {Keep}");
PoissonRows("kept: ", kept, Keep * Intensity);
PoissonRows("removed: ", removed, (1 - Keep) * Intensity);
Row("correlation of the two counts", Correlation.Pearson(kept, removed), 0, 1 / Math.Sqrt(Replicates));

static double[] Counts(Sampler<PointPattern> patterns, Seed seed) =>
    [.. patterns.Select(pattern => (double)pattern.Count).Replicate(Replicates).Run(seed)];

// A Poisson count's variance is its mean m, and its fourth central moment is m + 3m².
static void PoissonRows(string prefix, double[] counts, double mean)
{
    Row(prefix + "mean", counts.Mean(), mean, Math.Sqrt(mean / counts.Length));
    Row(prefix + "variance", counts.Variance(), mean, Math.Sqrt((mean + 2 * mean * mean) / counts.Length));
}

static void Heading(string title) => Console.WriteLine($"\n{title,-36}{"observed",10}{"theory",10}{"standard error",16}");

static void Row(string name, double observed, double theory, double standardError) =>
    Console.WriteLine($"  {name,-34}{observed,10:F3}{theory,10:F3}{standardError,16:F3}");
