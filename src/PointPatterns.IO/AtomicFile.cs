namespace PointPatterns.IO;

/// <summary>Writes a file whole or not at all: beside its place first, then renamed.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        var file = new FileInfo(Guard.NotNull(path));
        if (Directory.Exists(path))
        {
            throw new IOException($"{path} is a folder. Name a file in it.");
        }

        if (file.Directory is { Exists: false })
        {
            throw new DirectoryNotFoundException($"The folder of {path} does not exist.");
        }

        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (IsDevice(file.FullName) || IsDevice(target))
        {
            using var device = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        if (File.Exists(target))
        {
            // Opening refuses a read-only file, and tells a named pipe, which a rename would replace.
            using var existing = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (!existing.CanSeek)
            {
                write(existing);
                return;
            }
        }

        Replace(target, write);
    }

    private static bool IsDevice(string path) =>
        Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts" or "/proc/self/fd"
            || path.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static void Replace(string target, Action<Stream> write)
    {
        string draft = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.part");
        var output = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        try
        {
            using (output)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(output);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
