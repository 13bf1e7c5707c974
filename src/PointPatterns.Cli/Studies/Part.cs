using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using PointPatterns.IO;

namespace PointPatterns.Cli;

/// <summary>
/// A shard's file: a line with the format's version, a line of JSON, the body, and a last line with the length and the checksum of
/// all before it.
/// </summary>
internal sealed record Part(string Path, Part.Header Head, long BodyStart, long BodyEnd, string LastLine)
{
    public const string End = "end ";

    private const int Version = 1;
    private const int LastLineLength = 90;
    private const int LongestFirstLine = 40;

    public static void Write(Stream output, Header header, Action<Stream> writeBody)
    {
        using var summed = new ChecksumStream(output);
        summed.Write(Encoding.UTF8.GetBytes($"{PartMark.Text}{Version}\n{JsonSerializer.Serialize(header, Study.Format)}\n"));
        writeBody(summed);
        output.Write(Encoding.UTF8.GetBytes(LastLineOf(summed)));

        // A node that crashes must not leave a name for bytes that never reached the disk.
        (output as FileStream)?.Flush(flushToDisk: output.CanSeek);
    }

    /// <summary>Reads the head and the last line, and with <paramref name="verify"/> checks every byte.</summary>
    /// <exception cref="EndOfStreamException">The part is truncated.</exception>
    public static Part Open(string path, bool verify, CancellationToken cancellation)
    {
        using FileStream file = File.Exists(path) ? File.OpenRead(path) : throw new FileNotFoundException($"There is no part {path}.");
        RequireVersion(path, file);
        long headStart = file.Position, bodyEnd = file.Length - LastLineLength;
        string last = bodyEnd > headStart ? LastLineIn(file) : string.Empty;
        if (!last.StartsWith(End, StringComparison.Ordinal) || !last.EndsWith('\n'))
        {
            throw Truncated(path);
        }

        var part = new Part(path, null!, 0, bodyEnd, last);
        if (!last.StartsWith($"{End}{bodyEnd:D20} ", StringComparison.Ordinal))
        {
            throw Damaged(path, "its length is not the one that it records");
        }

        if (verify)
        {
            using var summed = new ChecksumStream(Stream.Null);
            part.CopyBody(summed, cancellation);
            if (LastLineOf(summed) != last)
            {
                throw Damaged(path, "its checksum does not match");
            }
        }

        file.Position = headStart;
        return part with { Head = ReadHeader(path, file), BodyStart = file.Position };
    }

    public static FormatException Damaged(string path, string cause) =>
        new($"{path} is damaged: {cause}. Delete it and run its shard again.");

    /// <summary>The file, from the start of the body.</summary>
    public FileStream OpenBody()
    {
        FileStream file = File.OpenRead(Path);
        if (file.Length != BodyEnd + LastLineLength || LastLineIn(file) != LastLine)
        {
            file.Dispose();
            throw new IOException($"{Path} changed while it was read.");
        }

        file.Position = BodyStart;
        return file;
    }

    public void CopyBody(Stream output, CancellationToken cancellation)
    {
        using FileStream file = OpenBody();
        byte[] buffer = ArrayPool<byte>.Shared.Rent(1 << 18);
        for (long left = BodyEnd - BodyStart; left > 0; left -= buffer.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> block = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            file.ReadExactly(block);
            output.Write(block);
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    private static EndOfStreamException Truncated(string path) =>
        new($"{path} is truncated or damaged: it does not end in a part's last line. Run its shard again.");

    private static string LastLineOf(ChecksumStream summed) => $"{End}{summed.Length:D20} {summed.Checksum}\n";

    private static string LastLineIn(FileStream file)
    {
        byte[] line = new byte[LastLineLength];
        file.Seek(-line.Length, SeekOrigin.End);
        file.ReadExactly(line);
        return Encoding.Latin1.GetString(line);
    }

    private static void RequireVersion(string path, FileStream file)
    {
        if (!file.CanSeek)
        {
            throw new FormatException($"{path} is a pipe. A part is checked before it is copied, so it must be a file.");
        }

        string first = Encoding.Latin1.GetString(ReadLine(file, LongestFirstLine));
        if ($"{PartMark.Text}{Version}".StartsWith(first, StringComparison.Ordinal) && file.Position == file.Length)
        {
            throw Truncated(path);
        }

        if (!first.StartsWith(PartMark.Text, StringComparison.Ordinal)
            || !long.TryParse(first.AsSpan(PartMark.Text.Length), NumberStyles.None, CultureInfo.InvariantCulture, out long version))
        {
            throw PartMark.Opens(file)
                ? Damaged(path, "its first line was changed, as by saving it with other line ends or another encoding")
                : new FormatException($"{path} is not a part. Parts are written by sample or tally with --shard.");
        }

        if (version != Version)
        {
            throw new FormatException(
                $"{path} has format version {version}, but this release reads {Version}. Merge with the release that wrote it.");
        }
    }

    private static Header ReadHeader(string path, FileStream file)
    {
        try
        {
            return JsonSerializer.Deserialize<Header>(ReadLine(file, int.MaxValue), Study.Format) is
            { Shard: >= 0, Study: { Kind: Study.Sample, Dimension: > 0 } or { Kind: Study.Tally, Bins: > 0, Replicates: > 0 } } header
                && header.Shard < header.Study.Shards ? header : throw new JsonException();
        }
        catch (JsonException)
        {
            throw Damaged(path, "its second line describes no shard of a study");
        }
    }

    private static byte[] ReadLine(FileStream file, int longest)
    {
        List<byte> line = [];
        while (line.Count < longest && file.ReadByte() is var next and not (-1 or '\n'))
        {
            line.Add((byte)next);
        }

        return [.. line];
    }

    /// <summary>Which shard this is, the replicates or tiles that it covers, and of what.</summary>
    internal sealed record Header(long Shard, long First, long Count, Study Study);
}
