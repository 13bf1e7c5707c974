namespace PointPatterns;

/// <content>The moments that each kind of process implements. Null stands for not known.</content>
public abstract partial record PointProcess
{
    /// <summary>The mean measure of the points that a demand asks for, as a sum.</summary>
    internal IReadOnlyList<Strand>? Strands(Demand demand) => Traits.IsStationary || Traits.Ceiling == 0
        ? [Strand.Spread(Traits.Ceiling, demand)]
        : StackGuard.Call((Process: this, demand), static next => next.Process.OwnStrands(next.demand));

    /// <summary>The first two moments, if the process is stationary.</summary>
    internal Covariance? Covariance(Space space) => !Traits.IsStationary ? null
        : Traits.IsPoisson ? new Covariance(Traits.Ceiling, [])
        : StackGuard.Call((Process: this, space), static next => next.Process.OwnCovariance(next.space));

    internal bool? IsPoissonInLaw() =>
        Traits.IsPoisson || Traits.Ceiling == 0 ? true : StackGuard.Call(this, static process => process.OwnIsPoisson());

    private protected virtual IReadOnlyList<Strand>? OwnStrands(Demand demand) => null;

    private protected virtual Covariance? OwnCovariance(Space space) => null;

    private protected virtual bool? OwnIsPoisson() => null;
}
