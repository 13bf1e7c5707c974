namespace PointPatterns;

/// <summary>Runs the plan of a process in its window.</summary>
internal sealed class PatternSampler(Region window, Plan plan) : Sampler<PointPattern>
{
    private readonly int _dimension = window.Dimension;

    internal override PointPattern Draw(ref RandomStream stream, RunContext run) => new(window, plan.Draw(_dimension, stream.Fork(), run));
}
