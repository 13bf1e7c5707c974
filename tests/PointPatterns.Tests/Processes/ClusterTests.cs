using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace PointPatterns.Tests;

/// <summary>The moments of cluster processes, edges included.</summary>
/// <remarks>
/// With Poisson parents of intensity κ, the variance of the count is its mean plus κ·E[N(N − 1)]·E|W ∩ (W + D)|, where D is
/// the difference of two siblings' steps. The fourth cumulant is at most the mean times E[S³], S being the size of a typical
/// point's family.
/// </remarks>
public class ClusterTests
{
    private const int Replicates = 10_000;

    private static readonly Region Square = Region.UnitSquare;

    public static TheoryData<string, string, double> Families
    {
        get
        {
            var data = new TheoryData<string, string, double>();
            foreach (string offspring in new[] { "poisson", "exactly", "negativeBinomial" })
            {
                data.Add(offspring, "gaussian", 0.1);
                data.Add(offspring, "gaussian", 0.6);
                data.Add(offspring, "gaussian", 100);
                data.Add(offspring, "cauchy", 0.03);
                data.Add(offspring, "cauchy", 0.4);
                data.Add(offspring, "cauchy", 100);
            }

            return data;
        }
    }

    [Fact]
    public void TheFormulaUsedHereGivesTheKnownVarianceOfAThomasProcess() =>
        Assert.Equal(246.764141, 50 + 10 * 25 * GaussianOverlap(Square, 0.1 * Math.Sqrt(2)), 1e-6);

    [Fact]
    public void ThomasAndMaternProcessesHaveTheirKnownMoments()
    {
        double cubed = Brood.Poisson(5).FamilyCubed;
        Chance.Explains(HasMoments(PointProcess.Thomas(10, 5, 0.1), 50, 246.764141, cubed));
        Chance.Explains(HasMoments(PointProcess.MaternCluster(10, 5, 0.2), 50, 245.542603, cubed));
    }

    [Fact]
    public void MissingParentsAndWrongSpreadsAreCaught() => Assert.All(
        [
            PointProcess.Poisson(10).Within(Region.Rectangle(-0.1, 1.1, -0.1, 1.1))
                .Cluster(Offspring.Poisson(5), Kernel.Gaussian(0.1)),
            PointProcess.Thomas(10, 5, 0.2),
            PointProcess.Poisson(50),
        ],
        wrong => Chance.CannotExplain(HasMoments(wrong, 50, 246.764141, Brood.Poisson(5).FamilyCubed)));

    [Fact]
    public void AThomasProcessHasItsKnownVoidProbability()
    {
        static double Fit(PointProcess process) =>
            PValue.OfShare(process.Counts(Region.Rectangle(0, 0.2, 0, 0.2), Draws.Seed, 40_000), count => count == 0, 0.28947);
        Chance.Explains(Fit(PointProcess.Thomas(10, 5, 0.1)));
        Chance.CannotExplain(Fit(PointProcess.Thomas(10, 5, 0.07)));
    }

    [ReplayedProperty]
    public void ThomasMomentsHoldInEveryBox(Scene scene, Seed seed)
    {
        double sigma = scene.Size * scene.Share * scene.Share;
        double variance = scene.Mean + 3 * scene.Intensity * GaussianOverlap(scene.Window, sigma * Math.Sqrt(2));
        double[] counts = PointProcess.Thomas(scene.Intensity / 3, 3, sigma).Counts(scene.Window, seed);
        Chance.Explains(PValue.OfMoments(counts, scene.Mean, variance, scene.Mean * Brood.Poisson(3).FamilyCubed));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void EveryOffspringLawHasItsMomentsUnderNarrowAndWideKernels(string offspring, string kernel, double scale)
    {
        var brood = offspring switch
        {
            "poisson" => Brood.Poisson(4),
            "exactly" => new Brood(Offspring.Exactly(4), 4, 3, 64),
            _ => Brood.NegativeBinomial(4, 2),
        };
        var (step, overlap) = kernel == "cauchy"
            ? (Kernel.Cauchy(scale), CauchyOverlap(2 * scale, 0))
            : (Kernel.Gaussian(scale), GaussianOverlap(Square, scale * Math.Sqrt(2)));
        var process = PointProcess.Poisson(6).Cluster(brood.Law, step);
        Chance.Explains(HasMoments(process, 24, 24 * (1 + brood.Siblings * overlap), brood.FamilyCubed));
    }

    // The kernel is far wider than the window, so clusters are found through their children, and yet they often have several in it.
    // Both kernels peak at 1/(2π·scale²), which bounds the chance that a sibling lands in the window.
    [Theory]
    [InlineData("poisson", false)]
    [InlineData("poisson", true)]
    [InlineData("exactly", false)]
    [InlineData("exactly", true)]
    [InlineData("negativeBinomial", false)]
    [InlineData("negativeBinomial", true)]
    public void DistantClustersWithSeveralPointsInTheWindowAreCountedOnce(string offspring, bool isCauchy)
    {
        const int Size = 1000;
        const double Scale = 8, Mean = 4, Landing = Size / (Math.Tau * Scale * Scale);
        var (law, siblings, seen) = offspring switch
        {
            "poisson" => (Offspring.Poisson(Size), Size, Brood.Poisson(Landing)),
            "exactly" => (Offspring.Exactly(Size), Size - 1, Brood.Poisson(Landing)),
            _ => (Offspring.NegativeBinomial(Size, 2), 1.5 * Size, Brood.NegativeBinomial(Landing, 2)),
        };
        double overlap = isCauchy ? CauchyOverlap(2 * Scale, 0) : GaussianOverlap(Square, Scale * Math.Sqrt(2));
        var process = PointProcess.Poisson(Mean / Size).Cluster(law, isCauchy ? Kernel.Cauchy(Scale) : Kernel.Gaussian(Scale));
        Chance.Explains(HasMoments(process, Mean, Mean * (1 + siblings * overlap), seen.FamilyCubed));
    }

    // On the line, siblings are a triangular step apart, so an interval of length 1 overlaps itself by a polynomial.
    [Theory]
    [InlineData(0.3)]
    [InlineData(2)]
    [InlineData(100)]
    public void MaternClustersOnTheLineHaveTheirMoments(double radius)
    {
        double overlap = radius <= 0.5 ? 1 - 2 * radius / 3 : 1 / (2 * radius) - 1 / (12 * radius * radius);
        double[] counts = PointProcess.MaternCluster(6, 4, radius).Counts(Region.Interval(7, 8), Draws.Seed, Replicates);
        Chance.Explains(PValue.OfMoments(counts, 24, 24 * (1 + 4 * overlap), 24 * Brood.Poisson(4).FamilyCubed));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ClustersOfClustersHaveTheirMoments(bool cauchyFirst)
    {
        var (first, second) = (Brood.Poisson(2), Brood.Poisson(3));
        double apart = 0.05 * Math.Sqrt(2);
        double cousins = cauchyFirst ? CauchyOverlap(0.2, apart) : GaussianOverlap(Square, double.Hypot(0.1 * Math.Sqrt(2), apart));
        var process = PointProcess.Poisson(6)
            .Cluster(first.Law, cauchyFirst ? Kernel.Cauchy(0.1) : Kernel.Gaussian(0.1))
            .Cluster(second.Law, Kernel.Gaussian(0.05));
        double variance = 36 * (1 + second.Siblings * GaussianOverlap(Square, apart) + second.Mean * first.Siblings * cousins);
        Chance.Explains(HasMoments(process, 36, variance, first.FamilyCubed * second.FamilyCubed));
    }

    [Theory]
    [InlineData("thin")]
    [InlineData("translate")]
    [InlineData("displace")]
    [InlineData("superpose")]
    [InlineData("mark")]
    [InlineData("within")]
    [InlineData("mixture")]
    public void ParentsArePoissonBehindEveryRewrite(string rewrite)
    {
        var six = PointProcess.Poisson(6);
        var parents = rewrite switch
        {
            "thin" => PointProcess.Poisson(24).Thin(0.5).Thin(0.5),
            "translate" => six.Translate(new Point(50, -3)),
            "displace" => six.Displace(Kernel.Cauchy(1)).Displace(Kernel.Gaussian(30)),
            "superpose" => (PointProcess.Poisson(4).Label("kind", "oak") + PointProcess.Poisson(8)).Thin(0.5),
            "mark" => six.Mark("size", Sampler.Exponential(1)).Label("kind", "oak"),

            // These leave out only parents beyond 1e12, which have fewer than 1e-8 children in the window.
            "within" => six.Within(Region.Rectangle(-1e12, 0.3, -1e12, 1e12)) + six.Within(Region.Rectangle(0.3, 1e12, -1e12, 1e12)),
            _ => PointProcess.Mixture(Sampler.Uniform(0.1, 1).Select(keep => PointProcess.Poisson(6 / keep).Thin(keep))),
        };
        var brood = Brood.Poisson(4);
        double wide = GaussianOverlap(Square, 100 * Math.Sqrt(2));
        Chance.Explains(
            HasMoments(parents.Cluster(brood.Law, Kernel.Cauchy(0.1)), 24, 24 + 96 * CauchyOverlap(0.2, 0), brood.FamilyCubed));
        Chance.Explains(HasMoments(parents.Cluster(brood.Law, Kernel.Gaussian(100)), 24, 24 + 96 * wide, brood.FamilyCubed));
    }

    // The step's first coordinate is Cauchy on the line, so parents in x < 0 give the intensity 24·(1/2 − atan(x/s)/π).
    [Fact]
    public void ParentsInAHalfPlaneReachAcrossItsEdge()
    {
        const double Scale = 0.3;
        var parents = PointProcess.Poisson(6).Within(Region.Rectangle(-1e12, 0, -1e12, 1e12));
        double mean = 24 * Integrate.GaussLegendre(x => 0.5 - Math.Atan(x / Scale) / Math.PI, 0, 1);
        double[] children = parents.Cluster(Offspring.Poisson(4), Kernel.Cauchy(Scale)).Counts(Square, Draws.Seed, Replicates);
        Chance.Explains(PValue.OfMean(children, mean, 5 * mean));
        Chance.Explains(
            PValue.OfPoissonCounts(parents.Displace(Kernel.Cauchy(Scale)).Counts(Square, Draws.Seed, Replicates), mean / 4));
    }

    [Fact]
    public void AMixtureOfParentsIsDrawnOnceForTheWholePattern()
    {
        var parents = PointProcess.Mixture(Sampler.Bernoulli(0.3).Select(barren => PointProcess.Poisson(barren ? 0 : 40)));
        double[] counts = parents.Cluster(Offspring.Poisson(2), Kernel.Cauchy(0.5)).Counts(Square, Draws.Seed);
        Chance.Explains(PValue.OfShare(counts, count => count == 0, 0.3));
        Chance.Explains(PValue.OfMean([.. counts.Where(count => count > 0)], 80, 240));
    }

    // A parent's children, wherever it lies, are a sample from the kernel. F is the distribution function of a step's length.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    public void StepsFollowTheirKernel(int dimension)
    {
        Point All(double value) => new(Enumerable.Repeat(value, dimension));
        var everywhere = Region.Box(All(-1e12), All(1e12));
        var parent = PointProcess.Fixed(PointPattern.Create(Region.Box(All(2), All(4)), [All(3)]));
        (Kernel Kernel, Func<double, double> F)[] kernels =
        [
            (Kernel.Gaussian(2), r => ChiSquared.CDF(dimension, r * r / 4)),
            (Kernel.Uniform(2), r => Math.Pow(r / 2, dimension)),
            (Kernel.Cauchy(2), r => FisherSnedecor.CDF(dimension, 1, r * r / 4 / dimension)),
        ];
        Assert.All(kernels, each =>
        {
            var children = parent.Cluster(Offspring.Exactly(20_000), each.Kernel).Sample(everywhere, Draws.Seed);
            Assert.Equal(20_000, children.Count);
            Chance.Explains(PValue.OfUniform(children.Select(child => each.F(child.DistanceTo(All(3))))));
            Chance.Explains(PValue.OfShare(children, child => child[dimension - 1] > 3, 0.5));
            if (dimension > 1)
            {
                Chance.Explains(
                    PValue.OfUniform(children.Select(child => 0.5 + Math.Atan2(child[dimension - 1] - 3, child.X - 3) / Math.Tau)));
            }
        });
    }

    [Fact]
    public void NegativeBinomialOffspringFollowTheirLaw()
    {
        var family = PointProcess.Binomial(1, Square).Cluster(Offspring.NegativeBinomial(5, 0.7), Kernel.Uniform(1));
        double[] counts = family.Counts(Region.Rectangle(-2, 3, -2, 3), Draws.Seed, Replicates);
        Chance.Explains(PValue.OfDistribution(counts, cut => NegativeBinomial.CDF(0.7, 0.7 / 5.7, cut), PValue.CountCuts(5, 40)));
    }

    // Twins 0.25 apart both fall in the window if the first lies in three quarters of it.
    [Fact]
    public void CustomClustersHaveNoEdgeEffect()
    {
        var twins = PointProcess.Poisson(10).ClusterWith(parent => Sampler.Return(new[] { parent, parent + new Point(0.25, 0) }), 0.3);
        Chance.Explains(HasMoments(twins, 20, 20 * 1.75, 8));
    }

    private static double HasMoments(PointProcess process, double mean, double variance, double familyCubed) =>
        PValue.OfMoments(process.Counts(Square, Draws.Seed, Replicates), mean, variance, mean * familyCubed);

    // E|W ∩ (W + D)| for a normal D with this deviation per coordinate.
    private static double GaussianOverlap(Region box, double deviation) =>
        Enumerable.Range(0, box.Dimension)
            .Select(axis => (box.Max[axis] - box.Min[axis]) / (deviation * Math.Sqrt(2)))
            .Select(t => deviation * Math.Sqrt(2) * (t * SpecialFunctions.Erf(t) + SpecialFunctions.Expm1(-t * t) / Math.Sqrt(Math.PI)))
            .Aggregate((product, factor) => product * factor);

    // The same in the unit square for a Cauchy step plus a normal one. A Cauchy step is a normal one of deviation scale / |Z|.
    private static double CauchyOverlap(double scale, double deviation) =>
        Integrate.GaussLegendre(
            z => 2 * Normal.PDF(0, 1, z) * GaussianOverlap(Square, double.Hypot(scale / z, deviation)), 0, 9, 1024);

    /// <summary>An offspring law with its mean, the mean number X of a child's siblings, and E[(1 + X)³].</summary>
    private sealed record Brood(Offspring Law, double Mean, double Siblings, double FamilyCubed)
    {
        public static Brood Poisson(double mean) => FromSiblings(Offspring.Poisson(mean), mean, 0);

        public static Brood NegativeBinomial(double mean, double shape) =>
            FromSiblings(Offspring.NegativeBinomial(mean, shape), mean, 1 / shape);

        private static Brood FromSiblings(Offspring law, double mean, double spread)
        {
            double first = mean * (1 + spread);
            double second = first * mean * (1 + 2 * spread);
            double third = second * mean * (1 + 3 * spread);
            return new(law, mean, first, 1 + 7 * first + 6 * second + third);
        }
    }
}
