namespace PointPatterns.Testing;

/// <summary>One of two processes, at even odds. Unlike a lambda, it lets the shrinker see both.</summary>
internal sealed class Coin(PointProcess heads, PointProcess tails) : Sampler<PointProcess>
{
    private static readonly Sampler<bool> Toss = Sampler.Bernoulli(0.5);

    public PointProcess Heads => heads;

    public PointProcess Tails => tails;

    internal override PointProcess Draw(ref RandomStream stream, RunContext run) => Toss.Draw(ref stream, run) ? heads : tails;
}
