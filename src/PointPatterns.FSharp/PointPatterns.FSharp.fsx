// F# Interactive runs this script when the package is referenced with #r "nuget: ...".
// The library's values then print as their own text: a pattern as a summary, a process as its notation.
module internal PointPatternsPrinters

open System

let private text (value: obj) : string =
    match value with
    | :? exn -> null
    | _ when value.GetType().Assembly = typeof<PointPatterns.Point>.Assembly -> string value
    | _ -> null

// The session is looked up by name, since other hosts of F# scripts have no "fsi" and must still load the package.
match Type.GetType "FSharp.Compiler.Interactive.Settings, FSharp.Compiler.Interactive.Settings" with
| null -> ()
| settings ->
    let session = settings.GetProperty("fsi").GetValue null

    let addPrinter =
        session.GetType().GetMethod("AddPrinter").MakeGenericMethod typeof<obj>

    addPrinter.Invoke(session, [| box text |]) |> ignore
