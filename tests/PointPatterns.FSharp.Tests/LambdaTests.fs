module PointPatterns.FSharp.Tests.LambdaTests

open System
open PointPatterns
open PointPatterns.FSharp
open Xunit

type Settings = { Rate: float }

let private center = Point(0.5, 0.25)
let private slope = Field.parse "x + 2 * y"

let private agrees (field: Field) (expected: Point -> float) : unit =
    for point in [ Point(0.13, 0.31); Point(0.4, 0.8); Point(0.9, 0.22); Point(0.7, 0.7) ] do
        Assert.Equal(expected point, field.At point, 1e-10)

[<Fact>]
let ``exp, sqrt and powers are read`` () =
    let order = 2
    agrees (Field.Of(fun p -> exp (-(p.X ** 2.0)))) (fun p -> exp (-(p.X ** 2.0)))
    agrees (Field.Of(fun p -> sqrt (p.X + p.Y))) (fun p -> sqrt (p.X + p.Y))
    agrees (Field.Of(fun p -> pown p.X 3 + pown p.Y -2 + pown p.X order)) (fun p -> pown p.X 3 + pown p.Y -2 + pown p.X order)

[<Fact>]
let ``let is read`` () =
    agrees
        (Field.Of(fun p ->
            let d = p.X - 0.5 in
            let s = d * d in
            s + d * p.Y))
        (fun p ->
            let d = p.X - 0.5 in
            let s = d * d in
            s + d * p.Y)

[<Fact>]
let ``a let of a tuple is read`` () =
    agrees (Field.Of(fun p -> let x, y = p.X, p.Y in x * y)) (fun p -> let x, y = p.X, p.Y in x * y)

[<Fact>]
let ``a local function is read`` () =
    agrees (Field.Of(fun p -> let square (v: float) = v * v in square p.X + square (square p.Y))) (fun p ->
        let square (v: float) = v * v in square p.X + square (square p.Y))

[<Fact>]
let ``a curried local function is read`` () =
    agrees (Field.Of(fun p -> let times (a: float) (b: float) = a * b in times p.X p.Y)) (fun p ->
        let times (a: float) (b: float) = a * b in times p.X p.Y)

[<Fact>]
let ``if and match are read`` () =
    agrees
        (Field.Of(fun p ->
            if p.X < 0.5 && not (p.Y >= 0.5) then 1.0
            elif p.X = p.Y || p.X <> 0.9 then 2.0
            else 3.0))
        (fun p ->
            if p.X < 0.5 && not (p.Y >= 0.5) then 1.0
            elif p.X = p.Y || p.X <> 0.9 then 2.0
            else 3.0)

    agrees
        (Field.Of(fun p ->
            match p.X with
            | x when x < 0.5 -> x
            | _ -> p.Y))
        (fun p ->
            match p.X with
            | x when x < 0.5 -> x
            | _ -> p.Y)

[<Fact>]
let ``min, max and abs are read`` () =
    agrees (Field.Of(fun p -> min p.X p.Y + 2.0 * max p.X 0.5 + abs (p.X - p.Y))) (fun p ->
        min p.X p.Y + 2.0 * max p.X 0.5 + abs (p.X - p.Y))

[<Fact>]
let ``captured values are read`` () =
    let height, weights, settings, order = 3.0, [| 1.0; 2.0 |], { Rate = 0.5 }, 2

    agrees (Field.Of(fun p -> height * p.X + weights[1] * settings.Rate + float order + Math.PI)) (fun p ->
        height * p.X + weights[1] * settings.Rate + float order + Math.PI)

[<Fact>]
let ``the indexer, distances and sums of points are read`` () =
    let order = 2
    agrees (Field.Of(fun p -> p[0] + 2.0 * p[order - 1])) (fun p -> p[0] + 2.0 * p[order - 1])

    agrees (Field.Of(fun p -> p.DistanceTo center + center.DistanceTo p + p.DistanceTo(Point(0.0, 1.0)))) (fun p ->
        p.DistanceTo center + center.DistanceTo p + p.DistanceTo(Point(0.0, 1.0)))

    agrees (Field.Of(fun p -> (p - center).X + (p + center).Y)) (fun p -> (p - center).X + (p + center).Y)

[<Fact>]
let ``pipes are read`` () =
    agrees (Field.Of(fun p -> p.X |> sqrt |> exp)) (fun p -> p.X |> sqrt |> exp)
    agrees (Field.Of(fun p -> exp <| -p.X)) (fun p -> exp <| -p.X)

[<Fact>]
let ``the other mathematical functions are read`` () =
    agrees (Field.Of(fun p -> log p.X + log10 p.Y + sin p.X * cos p.Y + tan p.X + atan2 p.X p.Y + tanh p.X)) (fun p ->
        log p.X + log10 p.Y + sin p.X * cos p.Y + tan p.X + atan2 p.X p.Y + tanh p.X)

    agrees (Field.Of(fun p -> asin p.X + acos p.Y + atan p.X + sinh p.X + cosh p.Y)) (fun p ->
        asin p.X + acos p.Y + atan p.X + sinh p.X + cosh p.Y)

    agrees
        (Field.Of(fun p ->
            floor (5.0 * p.X)
            + ceil (5.0 * p.Y)
            + round (7.0 * p.X)
            + truncate (3.0 * p.Y)
            + p.X % 0.25))
        (fun p ->
            floor (5.0 * p.X)
            + ceil (5.0 * p.Y)
            + round (7.0 * p.X)
            + truncate (3.0 * p.Y)
            + p.X % 0.25)

    agrees (Field.Of(fun p -> float (int (10.0 * p.X)) + float (sign (p.X - 0.5)))) (fun p ->
        float (int (10.0 * p.X)) + float (sign (p.X - 0.5)))

    agrees (Field.Of(fun p -> Math.Exp(-p.X) + Math.Pow(p.Y, 2.0))) (fun p -> Math.Exp(-p.X) + Math.Pow(p.Y, 2.0))

[<Fact>]
let ``the functions of the modules are read`` () =
    agrees (Field.Of(fun p -> p |> Point.distanceTo center)) (fun p -> p |> Point.distanceTo center)
    agrees (Field.Of(fun p -> slope.At p + Field.at p slope)) (fun p -> slope.At p + Field.at p slope)

[<Fact>]
let ``a lambda becomes the formula that its text gives`` () =
    Assert.Equal(Field.parse "exp(-x^2)", Field.Of(fun p -> exp (-(p.X ** 2.0))))

[<Fact>]
let ``an opaque function is refused with a pointer to FromFunction`` () =
    let opaque = List.head [ fun (x: float) -> x ]

    let error =
        Assert.Throws<ArgumentException>(fun () -> Field.Of(fun p -> opaque p.X) |> ignore)

    Assert.Contains("FromFunction", error.Message)
