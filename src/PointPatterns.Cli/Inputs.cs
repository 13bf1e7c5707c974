using System.Globalization;
using System.Text;
using PointPatterns.IO;

namespace PointPatterns.Cli;

/// <summary>The options that commands share, and what they mean.</summary>
internal sealed class Inputs(Terminal terminal)
{
    public Argument<string> Process { get; } = new("PROCESS") { Description = "A process in the notation, such as \"poisson(100)\"." };

    public Argument<string> File { get; } = new("FILE") { Description = "Points, as CSV or GeoJSON." };

    public Option<string> Window { get; } = Text("--in", "REGION", "The window: notation, WKT or a file. The default is the unit square.");

    public Option<string[]> Grids { get; } = new("--grid") { HelpName = "NAME=FILE", Description = "Lets a formula use an ESRI ASCII grid by this name." };

    public Option<string> Seed { get; } = Text("--seed", "S", "Repeats a run. Without it, a seed is drawn and printed.");

    public Option<string> Threads { get; } = Text("--threads", "N", "The most threads to use. It doesn't change the result.");

    public Option<string> Plot { get; } = Text("--plot", "FILE", "Draws a picture, .png or .svg.");

    public Option<bool> Json { get; } = new("--json") { Description = "Prints JSON." };

    public Option<bool> DropOutside { get; } = new("--drop-outside") { Description = "Leaves out points outside the window." };

    private Option<string> Columns { get; } = Text("--columns", "X,Y", "The names or numbers of the coordinates' columns.");

    private Option<string> Separator { get; } = Text("--separator", "C", "The character between columns, or \"tab\".");

    private Option<string> DecimalMark { get; } = Text("--decimal", "C", "The decimal mark: a point or a comma.");

    private Option<string> CodePage { get; } = Text("--encoding", "NAME", "The file's encoding, such as windows-1252.");

    public static Option<string> Text(string name, string placeholder, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = placeholder, Description = description };

    /// <summary>A whole number, which may be written like 1e6.</summary>
    public static long? Count(ParseResult parsed, Option<string> option, long max = int.MaxValue) =>
        parsed.GetValue(option) is not { } text ? null
        : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && decimal.IsInteger(value)
        && value >= 1 && value <= max
            ? (long)value
            : throw new FormatException($"{option.Name} must be a whole number from 1 to {max}, but is \"{text}\".");

    /// <summary>Says which argument a text's error is in.</summary>
    public static T Read<T>(string argument, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (FormatException error)
        {
            throw new FormatException($"{argument}: {error.Message}", error);
        }
    }

    /// <summary>Refuses, before any work is done, a file that can't be written or that would replace one of the others.</summary>
    public static string? Destination(ParseResult parsed, Option<string> option, bool isPicture, params string?[] others)
    {
        string? path = parsed.GetValue(option);
        return path is null ? null
            : isPicture && Path.GetExtension(path).ToUpperInvariant() is not (".PNG" or ".SVG")
                ? throw new FormatException($"{option.Name} must end in .png or .svg, but is \"{path}\".")
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
                ? throw new FormatException($"{option.Name}: the folder of \"{path}\" does not exist.")
            : Directory.Exists(path) ? throw new FormatException($"{option.Name}: \"{path}\" is a folder. Name a file in it.")
            : others.Any(other => System.IO.File.Exists(other) && Path.GetFullPath(other) == Path.GetFullPath(path))
                ? throw new FormatException($"{option.Name} would replace the input \"{path}\". Choose another name.")
            : path;
    }

    public Command WithFileOptions(Command command)
    {
        if (command.Arguments.Contains(File))
        {
            Window.Description += " \"auto\" is the file's own window, or the points' bounding box.";
        }

        Array.ForEach([Columns, Separator, DecimalMark, CodePage], command.Add);
        return command;
    }

    public PointProcess ProcessOf(ParseResult parsed) => ProcessOf(parsed, parsed.GetRequiredValue(Process), "PROCESS");

    public PointProcess ProcessOf(ParseResult parsed, string text, string argument)
    {
        Dictionary<string, Field> grids = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, string path) in GridFilesOf(parsed))
        {
            if (FormulaText.IsBuiltIn(name) || !grids.TryAdd(name, GridFile.Read(path, new ReadOptions { Warn = Warn })))
            {
                throw new FormatException($"--grid: the name \"{name}\" is already in use. Choose another.");
            }
        }

        return Read(argument, () => PointProcess.Parse(text, grids));
    }

    public IEnumerable<(string Name, string Path)> GridFilesOf(ParseResult parsed) => (parsed.GetValue(Grids) ?? []).Select(binding =>
        binding.Split('=', 2) is [[var first, ..] name, [_, ..] path] && char.IsLetter(first)
        && name.All(c => char.IsLetterOrDigit(c) || c == '_')
            ? (name, path)
            : throw new FormatException($"--grid must be NAME=FILE, with a name of letters and digits, but is \"{binding}\"."));

    public Region WindowOf(ParseResult parsed) => parsed.GetValue(Window) switch
    {
        null => Region.UnitSquare,
        var path when System.IO.File.Exists(path) => RegionFile.Read(path, new ReadOptions { Warn = Warn }),
        var path when !path.Contains('(') && Path.HasExtension(path) =>
            throw new FileNotFoundException($"--in: there is no file \"{path}\"."),
        var text => Read("--in", () => Region.Parse(text)),
    };

    public Seed SeedOf(ParseResult parsed)
    {
        if (parsed.GetValue(Seed) is { } text)
        {
            return Read("--seed", () => PointPatterns.Seed.Parse(text));
        }

        var seed = new Seed((long)(PointPatterns.Seed.FromEntropy().Low >> 11));
        terminal.DrawnSeed = seed;
        return seed;
    }

    /// <summary>
    /// The points of FILE. With <c>--in auto</c>, their window is the one that the file stores, or else their bounding box.
    /// </summary>
    public PointPattern PatternOf(ParseResult parsed)
    {
        ReadOptions options = ReadOptionsOf(parsed) with { DropOutside = parsed.GetValue(DropOutside) };
        string path = parsed.GetRequiredValue(File);
        try
        {
            return parsed.GetValue(Window) == "auto" ? PatternFile.Read(path, options) : PatternFile.Read(path, WindowOf(parsed), options);
        }
        catch (FormatException error) when (parsed.GetValue(Window) is null && MayBlameWindow(error))
        {
            throw new FormatException(
                $"{error.Message} Without --in, the window is the unit square; --in auto takes it from the file.", error);
        }
    }

    public ReadOptions ReadOptionsOf(ParseResult parsed) => new()
    {
        Warn = Warn,
        Coordinates = [.. parsed.GetValue(Columns)?.Split(',', StringSplitOptions.TrimEntries) ?? []],
        Encoding = parsed.GetValue(CodePage) is { } name ? CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name) : null,
        Separator = parsed.GetValue(Separator) switch
        {
            null => null,
            "tab" or "\\t" => '\t',
            [var character] => character,
            var other => throw new FormatException($"--separator must be one character or \"tab\", but is \"{other}\"."),
        },
        DecimalComma = parsed.GetValue(DecimalMark) switch
        {
            null => null,
            "," or "comma" => true,
            "." or "point" => false,
            var other => throw new FormatException($"--decimal must be a point or a comma, but is \"{other}\"."),
        },
    };

    private static bool MayBlameWindow(FormatException error) =>
        error.Message.Contains("the window", StringComparison.Ordinal) || error.Message.Contains("2 coordinates", StringComparison.Ordinal);

    private void Warn(string warning) => terminal.Note($"warning: {warning}");
}
