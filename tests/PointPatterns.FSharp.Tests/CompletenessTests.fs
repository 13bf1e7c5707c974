/// Every method of the core, overload by overload, must be called by a public F# function.
module PointPatterns.FSharp.Tests.CompletenessTests

open System
open System.Reflection
open System.Reflection.Emit
open Microsoft.FSharp.Reflection
open PointPatterns
open PointPatterns.FSharp
open Xunit

let private declared =
    BindingFlags.Public
    ||| BindingFlags.Static
    ||| BindingFlags.Instance
    ||| BindingFlags.DeclaredOnly

// F# has these through its own syntax. Field.Of takes a lambda only as a method, and LambdaTests covers it.
let private isBuiltIn (method: MethodInfo) : bool =
    List.contains
        method.Name
        [
            "Equals"
            "GetHashCode"
            "ToString"
            "GetEnumerator"
            "Deconstruct"
            "<Clone>$"
        ]
    || (method.DeclaringType = typeof<Field> && method.Name = "Of")

let private operators =
    [
        for owner in typeof<Point>.Assembly.GetExportedTypes() do
            yield!
                owner.GetMethods declared
                |> Seq.filter (fun method -> not (method.IsSpecialName || isBuiltIn method))
    ]

let private functions =
    [
        for owner in
            typeof<SamplerBuilder>.Assembly.GetExportedTypes()
            |> Seq.filter FSharpType.IsModule do
            yield! owner.GetMethods declared
    ]

// A call is one byte of opcode and four of token. The last byte names the table: member references or generic instances.
let private callees (caller: MethodInfo) : MethodBase seq =
    caller.GetMethodBody().GetILAsByteArray()
    |> Seq.windowed 5
    |> Seq.filter (fun bytes -> List.contains (int16 bytes[0]) [ OpCodes.Call.Value; OpCodes.Callvirt.Value ])
    |> Seq.filter (fun bytes -> List.contains bytes[4] [ 0x0Auy; 0x2Buy ])
    |> Seq.map (fun bytes -> caller.Module.ResolveMethod(BitConverter.ToInt32(bytes, 1), null, caller.GetGenericArguments()))

let private notCalledBy (callers: MethodInfo list) : string list =
    let called = callers |> Seq.collect callees |> List.ofSeq

    [
        for method in operators do
            if not (called |> List.exists method.HasSameMetadataDefinitionAs) then
                $"{method.DeclaringType.Name}: {method}"
    ]

[<Fact>]
let ``every C# operator has an F# function`` () =
    let missing = notCalledBy functions
    Assert.True(missing.IsEmpty, "No F# function calls:\n" + String.concat "\n" missing)

[<Fact>]
let ``a missing function is noticed, also for one overload of several`` () =
    let missing =
        functions |> List.filter (fun f -> f.Name <> "poissonBy") |> notCalledBy

    Assert.Contains("PointProcess: PointPatterns.PointProcess Poisson(PointPatterns.Field)", missing)
