namespace PointPatterns.FSharp

open MathNet.Numerics.LinearAlgebra
open PointPatterns

/// <summary>Markov chain Monte Carlo. A function whose name ends in <c>With</c> takes options first.</summary>
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Mcmc =
    let private toFuncs (updates: ('T -> Sampler<'T>) seq) : System.Func<'T, Sampler<'T>> seq =
        updates |> Seq.map (fun update -> System.Func<'T, Sampler<'T>>(update))

    /// Random-walk Metropolis with normal steps, whose size is tuned during burn-in.
    let randomWalk (logDensity: Point -> float) (start: Point) (count: int) : Sampler<Chain<Point>> =
        Mcmc.RandomWalk(logDensity, start, count)

    /// <summary>As <c>randomWalk</c>, with options.</summary>
    let randomWalkWith (options: ChainOptions) (logDensity: Point -> float) (start: Point) (count: int) : Sampler<Chain<Point>> =
        Mcmc.RandomWalk(logDensity, start, count, options)

    /// Metropolis–Hastings on any states. The proposal's log density takes the current state first.
    let metropolisHastings
        (logDensity: 'T -> float)
        (propose: 'T -> Sampler<'T>)
        (logProposal: 'T -> 'T -> float)
        (start: 'T)
        (count: int)
        : Sampler<Chain<'T>> =
        Mcmc.MetropolisHastings<'T>(logDensity, propose, logProposal, start, count)

    /// <summary>As <c>metropolisHastings</c>, with options.</summary>
    let metropolisHastingsWith
        (options: ChainOptions)
        (logDensity: 'T -> float)
        (propose: 'T -> Sampler<'T>)
        (logProposal: 'T -> 'T -> float)
        (start: 'T)
        (count: int)
        : Sampler<Chain<'T>> =
        Mcmc.MetropolisHastings<'T>(logDensity, propose, logProposal, start, count, options)

    /// Gibbs sampling. One step applies all updates in order.
    let gibbs (updates: ('T -> Sampler<'T>) seq) (start: 'T) (count: int) : Sampler<Chain<'T>> =
        Mcmc.Gibbs<'T>(toFuncs updates, start, count)

    /// <summary>As <c>gibbs</c>, with options.</summary>
    let gibbsWith (options: ChainOptions) (updates: ('T -> Sampler<'T>) seq) (start: 'T) (count: int) : Sampler<Chain<'T>> =
        Mcmc.Gibbs<'T>(toFuncs updates, start, count, options)

    /// The Metropolis–Hastings matrix of a finite chain.
    let transitionMatrix (weights: float seq) (proposal: Matrix<float>) : Matrix<float> =
        Mcmc.TransitionMatrix(weights, proposal)

    /// The rank-normalized split R-hat of chains of one length.
    let rHat (statistic: 'T -> float) (chains: Chain<'T> seq) : float = Mcmc.RHat<'T>(chains, statistic)

/// The kept states of a Markov chain.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Chain =
    /// How many independent draws would give the statistic's mean as precisely.
    let effectiveSampleSize (statistic: 'T -> float) (chain: Chain<'T>) : float = chain.EffectiveSampleSize(statistic)
