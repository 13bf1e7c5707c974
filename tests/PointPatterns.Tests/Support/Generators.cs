using FsCheck;
using FsCheck.Fluent;

namespace PointPatterns.Tests;

/// <summary>Random cases that carry reference moments, worked out without the library.</summary>
public static class Generators
{
    public static Arbitrary<Scene> Scenes() => Arb.From(AnyScene(4), Simpler);

    public static Arbitrary<ComposedScene> ComposedScenes() => Arb.From(
        from scene in AnyScene(3)
        from model in Compositions(scene with { Mean = scene.Mean / 4 }, depth: 3)
        select new ComposedScene(model, scene.Window),
        composed => composed.Model.Parts.Select(part => composed with { Model = part }));

    private static Gen<double> Between(double low, double high) => Gen.Choose(0, 100).Select(step => low + (high - low) * step / 100);

    private static Gen<Region> Windows(int maxDimension) =>
        from dimension in Gen.Choose(1, maxDimension)
        from scale in Gen.Elements(0.01, 1, 300)
        from corner in Between(-1000, 1000).ArrayOf(dimension)
        from sides in Between(0.5 * scale, 3 * scale).ArrayOf(dimension)
        select Region.Box(new Point(corner), new Point(corner) + new Point(sides));

    private static Gen<Scene> AnyScene(int maxDimension) =>
        from window in Windows(maxDimension)
        from mean in Between(8, 60)
        from share in Between(0.2, 0.8)
        select new Scene(window, mean, share);

    private static IEnumerable<Scene> Simpler(Scene scene) =>
        new[] { scene with { Window = Region.UnitSquare }, scene with { Mean = 8 }, scene with { Share = 0.5 } }
            .Where(simpler => simpler != scene);

    private static Gen<Composition> Compositions(Scene scene, int depth)
    {
        if (depth == 0)
        {
            return Between(0.5, 1.5).Select(factor => Composition.Poisson(factor * scene.Intensity));
        }

        var parts = Compositions(scene, depth - 1);
        return Gen.Frequency(
            (4, parts.SelectMany(part => Operations(part, scene))),
            (1, parts.Two().Select(pair => pair.Item1.Superpose(pair.Item2))),
            (1, parts.Two().Select(pair => pair.Item1.Or(pair.Item2))));
    }

    private static Gen<Composition> Operations(Composition source, Scene scene) =>
        from keep in Between(0.3, 1)
        from mean in Between(0.5, 2.5)
        from reach in Between(0.02 * scene.Size, 0.2 * scene.Size)
        from kernel in Gen.Elements(Kernel.Gaussian(reach / 3), Kernel.Uniform(reach), Kernel.Cauchy(reach))
        where source.TakesCauchy || kernel != Kernel.Cauchy(reach)
        let step = scene.At(axis => axis == 0 ? 0.99 * reach : 0)
        from result in Gen.Elements(
            source.Thin(keep),
            source.Apply(process => process.Translate(scene.At(axis => (axis - mean) * scene.Size))),
            source.Apply(process => process.Displace(kernel)),
            source.Apply(process => process.Mark("size", Sampler.Exponential(mean))),
            source.Apply(process => process.Label("kind", "oak")),
            source.Branch(mean, mean, process => process.Cluster(Offspring.Poisson(mean), kernel)),
            source.Branch(2, 1, process => process.Cluster(Offspring.Exactly(2), kernel)),
            source.Branch(mean, 1.5 * mean, process => process.Cluster(Offspring.NegativeBinomial(mean, 2), kernel)),
            source.Branch(2, 1, process => process.ClusterWith(parent => Sampler.Return(new[] { parent, parent + step }), reach)))
        select result;
}
