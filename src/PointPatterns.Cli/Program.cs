using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace PointPatterns.Cli;

/// <summary>Connects the tool to the real console and its signals.</summary>
internal static class Program
{
    /// <summary>How long a step that can't be canceled, such as writing a file, may go on after Ctrl-C.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private static int Main(string[] args)
    {
        using var interrupted = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        Console.OutputEncoding = new UTF8Encoding(false);
        return Tool.Run(args, new Terminal(OpenOutput(), Console.Error, !Console.IsErrorRedirected, interrupted.Token));

        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = true;
            interrupted.Cancel();
            new Thread(ExitAfterGrace) { IsBackground = true }.Start();
        }

        static void ExitAfterGrace()
        {
            Thread.Sleep(Grace);
            Environment.Exit(Tool.Interrupted);
        }
    }

    /// <summary>The console's own stream hides a closed pipe, so a pipe is opened as a file.</summary>
    private static Stream OpenOutput() =>
        !OperatingSystem.IsWindows() && Console.IsOutputRedirected
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
            ? pipe
            : Console.OpenStandardOutput();
}
