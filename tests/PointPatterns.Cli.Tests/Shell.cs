using System.Text;

namespace PointPatterns.Cli.Tests;

/// <summary>Runs the tool in this process, with a folder of its own.</summary>
internal sealed class Shell : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public CancellationToken Cancellation { get; set; }

    public IEnumerable<string> Files => _folder.GetFiles().Select(file => file.Name);

    public string this[string name] => Path.Combine(_folder.FullName, name);

    public (int Code, string Output, string Notes) Run(params string[] args)
    {
        using var output = new MemoryStream();
        using var notes = new StringWriter();
        int code = Tool.Run(args, new Terminal(output, notes, false, Cancellation));
        return (code, Encoding.UTF8.GetString(output.ToArray()), notes.ToString());
    }

    public void Dispose() => _folder.Delete(true);
}
