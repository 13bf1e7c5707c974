using System.Text.Json.Nodes;
using PointPatterns.IO;

namespace PointPatterns.Cli.Tests;

/// <summary>Shards, tiles and tallies give what the run without shards and the library give.</summary>
public sealed class StudyTests : IDisposable
{
    private const string Marked = "poisson(2).label(\"the, kind\", \" =\\\"é\\\",\nend \") + poisson(1).mark(\"height\", gamma(2, 3))";

    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("csv geojson", "sample", Marked, "--replicates", "9")]
    [InlineData("csv geojson", "sample", "poisson(1e-9).label(\"kind\", \"oak\")", "--replicates", "4")]
    [InlineData("csv geojson", "sample", "poisson(0.3).label(\"kind\", \"12\")", "--replicates", "9", "--in", "interval(0, 1)")]
    [InlineData("csv geojson", "sample", "poisson(3)", "--replicates", "1", "--in", "sphere((0, 0, 0), 1)")]
    [InlineData("csv geojson", "sample", Marked, "--tile", "0.9", "--in", "disk((0, 0), 3)")]
    [InlineData("csv geojson", "sample", "poisson(0).label(\"kind\", \"oak\")", "--tile", "0.7", "--in", "ball((0, 0, 0), 1)")]
    [InlineData("csv geojson", "sample", "poisson(5)", "--tile", "1", "--in", "interval(-3, 3)")]
    [InlineData("json", "tally", "thomas(5, 3, 0.1)", "--replicates", "9", "--in", "POLYGON((0 0, 3 0, 1 1, 0 3, 0 0))", "--bins", "3")]
    [InlineData("json", "tally", "poisson(5)", "--replicates", "1", "--json")]
    [InlineData("json", "tally", "poisson(5)", "--replicates", "3", "--in", "ball((0, 0, 0, 0), 1)")]
    public void MergedPartsEqualTheWholeRunByteForByte(string formats, params string[] command)
    {
        string[] args = [.. command, "--seed", "1"];
        foreach (int shards in new[] { 1, 3, 11 })
        {
            string[] merge = ["merge", .. _shell.Parts($"{shards}-", shards, args).Reverse()];
            Assert.Equal(_shell.Output(args), _shell.Output(merge));
            foreach (string format in formats.Split(' '))
            {
                _shell.Output([.. args, "-o", _shell[$"whole.{format}"]]);
                _shell.Output([.. merge, "-o", _shell[$"merged.{format}"]]);
                Assert.Equal(File.ReadAllBytes(_shell[$"whole.{format}"]), File.ReadAllBytes(_shell[$"merged.{format}"]));
            }
        }
    }

    [Theory]
    [InlineData("tiles.csv")]
    [InlineData("tiles.geojson")]
    public void TilesHoldTheRealization(string file)
    {
        Region disk = Region.Disk(new Point(0, 0), 4);
        _shell.Output("sample", Marked, "--in", disk.ToString(), "--tile", "1.5", "--seed", "3", "-o", _shell[file]);
        PatternFile.Write(_shell["whole.csv"], PointProcess.Parse(Marked).Realize(new Seed(3)).In(disk));
        PatternFile.Write(_shell["read.csv"], PatternFile.Read(_shell[file], disk));
        Assert.Equal(File.ReadLines(_shell["whole.csv"]).Order(), File.ReadLines(_shell["read.csv"]).Order());
    }

    [Fact]
    public void ATallyIsTheLibrarys()
    {
        Region disk = Region.Disk(new Point(0, 0), 1);
        var tally = Tally.Of(PointProcess.Parse("poisson(9 + 9 * x)").In(disk).RunMany(new Seed(2), 0, 50), 2);
        JsonNode json = JsonNode.Parse(
            _shell.Output("tally", "poisson(9 + 9 * x)", "--in", $"{disk}", "--replicates", "50", "--bins", "2", "--seed", "2", "--json"))!;
        Assert.Equal((tally.MeanCount, tally.CountVariance), ((double)json["meanCount"]!, (double)json["countVariance"]!));
        Assert.Equal(
            tally.CountFrequencies.Select(pair => $"{pair.Key} {pair.Value}"),
            json["countFrequencies"]!.AsObject().Select(pair => $"{pair.Key} {pair.Value}"));
        Assert.Equal(tally.Intensity.At(new Point(0.5, -0.5)), (double)json["histogram"]!["intensity"]![1]!);
        Assert.Equal((long)json["histogram"]!["hits"]![1]! / (50 * Math.PI / 4), (double)json["histogram"]!["intensity"]![1]!, 1e-9);
    }

    [Fact]
    public void AShardCostsNothingForWhatItSkips()
    {
        string[] last = ["--seed", "1", "--shard", "999999999999/1e12"];
        Assert.Contains("\n999999999999,0.", _shell.Output(["sample", "poisson(30)", "--replicates", "1e12", .. last]), StringComparison.Ordinal);
        File.WriteAllText(_shell["last"], _shell.Output(["sample", "poisson(30)", "--in", "rectangle(0, 1e6, 0, 1e6)", "--tile", "1", .. last]));
        Assert.StartsWith("999999.", File.ReadLines(_shell["last"]).ElementAt(2), StringComparison.Ordinal);
        Assert.Contains("shards 0-999999999998.", _shell.Refusal("merge", _shell["last"]), StringComparison.Ordinal);
    }

    [Fact]
    public void WhatRealizeRefusesIsRefusedBeforeAStudyIsSubmitted()
    {
        string[] options = ["--tile", "1", "--seed", "1", "--shards", "2", "--missing", _shell[string.Empty]];
        Assert.Contains("cauchy", _shell.Refusal(["sample", "poisson(5).cluster(poisson(3), cauchy(0.1))", .. options]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("count from 0", "sample", "--replicates", "5", "--seed", "1", "--shard", "3/3")]
    [InlineData("I/N", "sample", "--replicates", "5", "--seed", "1", "--shard", "0/0")]
    [InlineData("I/N", "tally", "--replicates", "5", "--seed", "1", "--shard", "/3")]
    [InlineData("--seed", "tally", "--replicates", "5", "--shard", "0/3")]
    [InlineData("--replicates", "sample", "--seed", "1", "--shard", "0/3")]
    [InlineData("--replicates", "tally")]
    [InlineData("--replicates", "sample", "--tile", "1", "--replicates", "2")]
    [InlineData("--tile", "sample", "--tile", "NaN")]
    [InlineData("--plot", "sample", "--tile", "1", "--plot", "a.png")]
    [InlineData(".geojson", "sample", "--tile", "1", "--seed", "1", "-o", "a.txt")]
    [InlineData("JSON", "tally", "--replicates", "5", "--seed", "1", "-o", "a.csv")]
    [InlineData("bins", "tally", "--replicates", "5", "--seed", "1", "--bins", "1e5")]
    [InlineData("--missing", "tally", "--replicates", "5", "--seed", "1", "--shards", "3")]
    public void BadOptionsAreRefused(string mention, string command, params string[] options) =>
        Assert.Contains(mention, _shell.Refusal([command, "poisson(1)", .. options]), StringComparison.Ordinal);
}
