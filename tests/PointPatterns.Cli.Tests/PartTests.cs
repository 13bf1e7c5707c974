namespace PointPatterns.Cli.Tests;

/// <summary>A wrong set of parts is refused by name, and old parts still merge.</summary>
public sealed class PartTests : IDisposable
{
    private static readonly string[] Sample = ["sample", "poisson(2)", "--replicates", "6", "--seed", "1"];

    private readonly Shell _shell = new();
    private readonly string[] _parts;

    public PartTests() => _parts = _shell.Parts("part", 3, Sample);

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void MissingAndDoubledPartsAreNamed()
    {
        AssertRefused("shard 1/3 is missing", _parts[0], _parts[2]);
        AssertRefused("shards 0, 2.", _parts[1]);
        File.Copy(_parts[1], _shell["copy"]);
        AssertRefused($"twice, as {_parts[1]} and {_shell["copy"]}", [.. _parts, _shell["copy"]]);
        AssertRefused("no part nowhere", [.. _parts, "nowhere"]);
    }

    [Fact]
    public void EveryTruncationAndEveryChangedByteIsCaught()
    {
        byte[] whole = File.ReadAllBytes(_parts[1]);
        for (int i = 0; i < whole.Length; i++)
        {
            File.WriteAllBytes(_parts[1], whole[..i]);
            AssertRefused($"{_parts[1]} is truncated", _parts);
            File.WriteAllBytes(_parts[1], [.. whole[..i], (byte)(whole[i] ^ 1), .. whole[(i + 1)..]]);
            AssertRefused(_parts[1], _parts);
        }
    }

    [Theory]
    [InlineData("process", 3, "sample", "poisson(3)", "--replicates", "6", "--seed", "1")]
    [InlineData("window", 3, "sample", "poisson(2)", "--replicates", "6", "--seed", "1", "--in", "disk((0, 0), 1)")]
    [InlineData("seed", 3, "sample", "poisson(2)", "--replicates", "6", "--seed", "2")]
    [InlineData("replicates", 3, "sample", "poisson(2)", "--replicates", "7", "--seed", "1")]
    [InlineData("shards", 4, "sample", "poisson(2)", "--replicates", "6", "--seed", "1")]
    [InlineData("kind", 3, "tally", "poisson(2)", "--replicates", "6", "--seed", "1")]
    public void AForeignPartIsNamedWithWhatDiffers(string what, int shards, params string[] args)
    {
        string odd = _shell.Parts("odd", shards, args)[0];
        AssertRefused($"{odd} is a part of another study than {_parts[1]}: it has {what} ", odd, _parts[1], _parts[2]);
    }

    [Fact]
    public void ReleasesPlatformsAndVersionsMustAgree()
    {
        var part = Part.Open(_parts[0], verify: true, default);
        foreach (Study other in new[] { part.Head.Study with { Release = "other" }, part.Head.Study with { Platform = "other" } })
        {
            using (FileStream file = File.Create(_shell["odd"]))
            {
                Part.Write(file, part.Head with { Study = other }, body => part.CopyBody(body, default));
            }

            AssertRefused("\"other\", not", _shell["odd"], _parts[1], _parts[2]);
        }

        File.WriteAllText(_parts[0], "pointpatterns part 2\n");
        AssertRefused($"{_parts[0]} has format version 2", _parts);
        File.WriteAllText(_parts[0], _shell.Output(Sample));
        AssertRefused($"{_parts[0]} is not a part", _parts);
    }

    [Fact]
    public void GridsCountByContentAndByTheirPlaceInTheFormula()
    {
        string Part(int shard, string process, int value)
        {
            string name = _shell[$"{shard}-{process[8]}-{value}"];
            File.WriteAllText(name + ".asc", $"ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n{value}\n");
            File.WriteAllText(_shell["b.asc"], "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n9\n");
            string[] grids = ["--grid", $"a={name}.asc", "--grid", $"b={_shell["b.asc"]}"];
            _shell.Output(["sample", process, .. Sample[2..], .. grids, "--shard", $"{shard}/2", "-o", name]);
            return name;
        }

        string first = Part(0, "poisson(a / b)", 5);
        Assert.StartsWith("replicate,x,y\n", _shell.Output("merge", first, Part(1, "poisson(a/b )", 5)), StringComparison.Ordinal);
        AssertRefused("it has grids", first, Part(1, "poisson(a / b)", 6));
        AssertRefused("it has process", first, Part(1, "poisson(b / a)", 5));
    }

    [Fact]
    public void APartIsNeitherReplacedNorReadAsAResult()
    {
        byte[] before = File.ReadAllBytes(_parts[0]);
        File.CreateSymbolicLink(_shell["link.csv"], _parts[0]);
        Assert.Contains("would replace", _shell.Refusal(["merge", .. _parts, "-o", _parts[0]]), StringComparison.Ordinal);
        Assert.Contains("would replace", _shell.Refusal(["merge", .. _parts, "-o", _shell["link.csv"]]), StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(_parts[0]));
        Assert.Contains("not a whole result", _shell.Refusal("check", "poisson(2)", "--from", _parts[0], "--seed", "1"), StringComparison.Ordinal);
    }

    [Fact]
    public void AFolderTellsWhatIsStillToDo()
    {
        string[] missing = [.. Sample, "--missing", _shell[string.Empty], "--shards"];
        File.WriteAllText(_shell[".draft.part"], "pointpatterns part 1\n");
        Assert.Equal(_shell.Output(Sample), _shell.Output("merge", _shell[string.Empty]));
        Assert.Empty(_shell.Output([.. missing, "3"]));
        File.Delete(_parts[0]);
        File.WriteAllBytes(_parts[2], File.ReadAllBytes(_parts[2])[..^1]);
        Assert.Equal("0\n2\n", _shell.Output([.. missing, "3"]));
        Assert.Contains("another study", _shell.Refusal([.. missing, "4"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sample", "sample.csv")]
    [InlineData("sample", "sample.geojson")]
    [InlineData("tally", "tally.json")]
    public void PartsOfVersionOneStillMerge(string kind, string result)
    {
        string folder = Path.Join(AppContext.BaseDirectory, "Version1");
        _shell.Output(["merge", .. Directory.GetFiles(folder, $"{kind}-*.part"), "-o", _shell[result]]);
        Assert.Equal(File.ReadAllText(Path.Join(folder, result)), File.ReadAllText(_shell[result]));
    }

    private void AssertRefused(string mention, params string[] parts)
    {
        Assert.Contains(mention, _shell.Refusal(["merge", .. parts]), StringComparison.Ordinal);
        _shell.Refusal(["merge", .. parts, "-o", _shell["result.csv"]]);
        Assert.DoesNotContain("result.csv", _shell.Files);
    }
}
