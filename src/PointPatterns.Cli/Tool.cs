using System.CommandLine.Help;

namespace PointPatterns.Cli;

/// <summary>Parses a command line, runs it, and turns every outcome into an exit code.</summary>
internal static class Tool
{
    public const int Success = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    private const int BrokenPipe = 32;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command("pointpatterns", "Sample, plot and check spatial point processes.")
        {
            new HelpOption(),
            new VersionOption(),
            SampleCommand.Create(terminal),
            TheoryCommand.Create(terminal),
            CheckCommand.Create(terminal),
            PlotCommand.Create(terminal),
            SummarizeCommand.Create(terminal),
            TallyCommand.Create(terminal),
            MergeCommand.Create(terminal),
        };
        try
        {
            ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0 && args.Length > 0)
            {
                throw new FormatException(Complaint.About(parsed));
            }

            using var text = new StringWriter { NewLine = "\n" };
            int code = parsed.Invoke(
                new InvocationConfiguration { Output = text, Error = TextWriter.Null, EnableDefaultExceptionHandler = false });
            terminal.Print(text.ToString() + (parsed.Action is HelpAction || args.Length == 0 ? Help.Text : string.Empty));
            return args.Length == 0 ? BadInput : code;
        }
        catch (OperationCanceledException)
        {
            terminal.Note("interrupted");
            return Interrupted;
        }
        catch (IOException closed) when (closed.HResult == BrokenPipe)
        {
            return Success;
        }
        catch (Exception error) when (error is FormatException or ArgumentException or SamplingException or IOException
            or UnauthorizedAccessException or NotSupportedException or OutOfMemoryException)
        {
            terminal.Note($"error: {Complaint.About(error)}");
            return BadInput;
        }
    }
}
