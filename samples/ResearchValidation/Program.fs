// A claim, checked as a property over generated processes: a coin tossed for each point of any process
// gives the thinned process of the theory. A wrong claim is refuted, and its counterexample shrunk.
open FsCheck
open FsCheck.FSharp
open PointPatterns
open PointPatterns.FSharp
open PointPatterns.Testing

let window = Region.unitSquare
let keep = 0.4
let cases = 20

let coinPerPoint (pattern: PointPattern) : Sampler<PointPattern> =
    sampler {
        let! heads = Sampler.bernoulli keep |> Sampler.replicate pattern.Count
        return pattern |> PointPattern.filter (fun index -> heads[index])
    }

// The mean count is right, but the points stay or go together.
let coinPerPattern (pattern: PointPattern) : Sampler<PointPattern> =
    sampler {
        let! heads = Sampler.bernoulli keep
        return pattern |> PointPattern.filter (fun _ -> heads)
    }

let simulate (toss: PointPattern -> Sampler<PointPattern>) (model: PointProcess) : Sampler<PointPattern> =
    model |> PointProcess.inWindow window |> Sampler.bind toss

let isThinning (toss: PointPattern -> Sampler<PointPattern>) : bool =
    // The cases share one false alarm in a million.
    let options = LawOptions(Replicates = 500, FalseAlarmRate = 1e-6 / float cases)

    let property =
        Prop.forAll (Arbitraries.ProcessesIn window) (fun model ->
            let law =
                simulate toss model
                |> Laws.conformsWith options (model |> PointProcess.thin keep)

            law.ToProperty(Seed 1))

    try
        Check.One(Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(1UL, 3UL), property)
        true
    with Failure report when report.Contains "Falsifiable" ->
        printfn "%s" report
        false

let forest = PointProcess.thomas 25.0 8.0 0.02

let tally =
    simulate coinPerPoint forest
    |> Sampler.runMany (Seed 2) 0 2000
    |> Tally.ofPatterns 1

printfn "Mean count of a thinned Thomas process: %.1f, known %.1f" tally.MeanCount (25.0 * 8.0 * keep)

let perPoint, perPattern = isThinning coinPerPoint, isThinning coinPerPattern
printfn "A coin per point is thinning: %b, known true" perPoint
printfn "A coin per pattern is thinning: %b, known false" perPattern
exit (if perPoint && not perPattern then 0 else 1)
