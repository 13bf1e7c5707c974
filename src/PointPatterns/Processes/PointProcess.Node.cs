namespace PointPatterns;

/// <content>
/// What each kind of process implements. The calls that recurse go through <see cref="StackGuard"/>, so trees may be any depth.
/// </content>
public abstract partial record PointProcess
{
    private const int SummaryLength = 100;

    private protected PointProcess(Traits traits) => Traits = traits;

    internal Traits Traits { get; }

    /// <summary>Whether the node's plan heeds <see cref="Demand.Filters"/>. If not, they are applied to its points.</summary>
    internal virtual bool TakesFilters => false;

    /// <summary>Whether two processes were composed in the same way, of equal parts.</summary>
    public virtual bool Equals(PointProcess? other) => other is not null && EqualityContract == other.EqualityContract;

    /// <inheritdoc/>
    public override int GetHashCode() => EqualityContract.GetHashCode();

    internal Syntax ToSyntax() => StackGuard.Call(this, static process => process.OwnSyntax());

    /// <summary>The start of the text, for messages.</summary>
    internal string Summary() => ToString() is { Length: > SummaryLength } text ? $"{text[..SummaryLength]}…" : ToString();

    /// <summary>Throws if the demand has no meaning. It runs before any rewrite, so no rewrite changes whether an error occurs.</summary>
    internal void Check(Demand demand) => StackGuard.Call((Process: this, demand), static next => next.Process.OwnCheck(next.demand));

    /// <summary>Plans how to meet a demand that has been checked.</summary>
    internal Plan Prepare(Demand demand) => demand.Filters.IsEmpty || TakesFilters
        ? StackGuard.Call((Process: this, demand), static next => next.Process.OwnPlan(next.demand))
        : Prepare(demand with { Filters = [] }).Thin(demand.Filters, demand.Zone);

    /// <summary>The node's points in the zone of one look at a realization. The demand has been checked.</summary>
    internal BlockSource Realize(Sight sight)
    {
        if (sight.Demand.Filters.IsEmpty || TakesFilters)
        {
            return StackGuard.Call((Process: this, sight), static next => next.Process.OwnRealization(next.sight));
        }

        BlockSource unfiltered = Realize(sight with { Demand = sight.Demand with { Filters = [] }, NeedsIdentity = true });
        return sight.Thin(unfiltered, 1, [.. sight.Demand.Filters]);
    }

    /// <summary>An upper bound of the mean intensity in a box of the process's own coordinates.</summary>
    internal double CeilingIn(Bounds box) => Traits.IsStationary
        ? Traits.Ceiling
        : Math.Min(Traits.Ceiling, StackGuard.Call((Process: this, box), static next => next.Process.OwnCeiling(next.box)));

    /// <summary>Independent processes that add up to this one, each a mixture or else not divisible.</summary>
    internal IReadOnlyList<PointProcess> Parts() =>
        Traits.IsDivisible ? StackGuard.Call(this, static process => process.OwnParts()) : [this];

    /// <summary>For a node of a Poisson process: its part in finding the intensity at given places. Null if it has none.</summary>
    internal virtual Action<Backtrace>? TraceBack(Demand demand) => null;

    private protected abstract Syntax OwnSyntax();

    private protected abstract Plan OwnPlan(Demand demand);

    private protected virtual BlockSource OwnRealization(Sight sight) => throw new SamplingException(
        $"Realize can't make the windows of {Summary()} agree with each other: no bounded neighborhood decides its points. "
        + "Use Sample in one window that holds all that you need, and Fixed to go on from there.");

    private protected virtual void OwnCheck(Demand demand)
    {
    }

    private protected virtual double OwnCeiling(Bounds box) => Traits.Ceiling;

    private protected virtual IReadOnlyList<PointProcess> OwnParts() => [this];
}
