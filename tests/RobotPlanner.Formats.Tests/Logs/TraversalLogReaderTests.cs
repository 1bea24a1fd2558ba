using System.Text;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Formats.Tests.Logs;

public class TraversalLogReaderTests
{
    private const string Clean = "from,to,energy\nKüche,007,1.5\n007,Küche,1234.25\n007,1.10,0.125\n";
    private const string Header = "from,to,energy\n";

    private static readonly Roadmap Site = RoadmapFile.Parse("""
        waypoints: {Küche: {}, 007: {}, 1.10: {}, a: {}, b: {}, c: {}, "x, y": {}, "#1": {}}
        arcs:
          - {from: Küche, to: 007, energy: 1, two_way: true}
          - {from: 007, to: 1.10, energy: 1}
          - {from: a, to: b, energy: 1, id: short}
          - {from: a, to: b, energy: 5}
          - {from: b, to: c, energy: 2}
          - {from: b, to: c, energy: 2}
          - {from: "#1", to: "x, y", energy: 2}
        """).Value!;

    [Theory]
    [InlineData(Clean)]
    [InlineData("from,to,energy\r\nKüche,007,1.5\r\n007,Küche,1234.25\r\n007,1.10,0.125")]
    [InlineData("from,to,energy\rKüche,007,1.5\r007,Küche,1234.25\r007,1.10,0.125\r")]
    [InlineData("from;to;energy\nKüche;007;1,5\n007;Küche;1.234,25\n007;1.10;0,125\n")]
    [InlineData("sep=;\nfrom;to;energy\nKüche;007;1.5\n007;Küche;1 234.25\n007;1.10;.125\n")]
    [InlineData("from\tto\tenergy\nKüche\t007\t15E-1\n007\tKüche\t1,234.25\n007\t1.10\t+1.25e-1\n")]
    [InlineData("\"from\",\"to\",\"energy\"\n\"Küche\",\"007\",\"1,5\"\n007,Küche,\"1234,25\"\n007,1.10,\"0.125\"\n")]
    [InlineData("Energy, \"from\" May; robot 3\n\n,,\nfrom,to,energy\n\n"
        + "Küche,007,1.5\n,,\n007,Küche,1234.25\n \n007,1.10,0.125\n")]
    [InlineData("ENERGY , Note, To , From\n1.5,\"two\nlines\", 007, Küche\n"
        + "1234.25,,Küche,007\n0.125,5\" gap,1.10,007\n")]
    [InlineData("# from,to,Energy (Wh)\nKüche,007,1.5 Wh\n# second shift\n007,Küche,1234.25,\n007,1.10,0.125,,\n")]
    [InlineData("from,to,energy_wh\nKüche,007,1.5\n\uFEFFto,from,energy\nKüche,007,1234.25\n1.10,007,0.125\n")]
    public void Every_spelling_gives_the_same_samples(string text)
    {
        var result = Read(text);

        Assert.Empty(result.Faults);
        Assert.Equal([(0, 1.5), (1, 1234.25), (2, 0.125)], result.Value!.Samples.Select(row => (row.Arc, row.Energy)));
    }

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    [InlineData(1252)]
    public void Every_encoding_gives_the_same_samples(int codePage)
    {
        using var folder = new TemporaryFolder();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllText(folder.File("log.csv"), Clean, encoding);

        Assert.Equal(Read(Clean).Value!.Samples, TraversalLogReader.Load(folder.File("log.csv"), Site).Value!.Samples);
    }

    [Theory]
    [InlineData("", 0, "found no rows")]
    [InlineData("007,1.10,2\n", 1, "expected a header row")]
    [InlineData("title\nfrom;to;power\n", 2, "found no 'energy'")]
    [InlineData("from,to,energy,Energy\n007,1.10,1,2\n", 1, "one column 'energy'")]
    [InlineData("from,to,energy [kJ]\n007,1.10,1\n", 1, "the log is in 'kJ' and the roadmap in 'Wh'")]
    [InlineData(Header, 0, "nothing to fit")]
    [InlineData(Header + "nowhere,a,1\n", 0, "nothing to fit")]
    [InlineData(Header + "\n007,1.10,1,5\n", 3, "decimal comma")]
    [InlineData("from,to,energy,note\n007,1.10,1,5,\n", 2, "decimal comma")]
    [InlineData(Header + "007,1.10,\"1,234\"\n", 2, "may be 1.234 or 1234")]
    [InlineData("from;to;energy\n007;1.10;0,5\n007;1.10;1.234\n", 3, "may be 1.234 or 1234")]
    [InlineData(Header + "007,1.10,lots\n", 2, "expected a number as the energy, found 'lots'")]
    [InlineData(Header + "007,1.10,2 kWh\n", 2, "expected a number")]
    [InlineData(Header + "007,1.10,1e999\n", 2, "within 1e15")]
    [InlineData(Header + "007,1.10,1\n\"007,1.10,1\n007,1.10,1\n", 3, "quote")]
    [InlineData(Header + "007,1.10,-1\n007,1.10,-2\n007,1.10,1\n", 2, "most energies are negative")]
    [InlineData(Header + "007,1.10,0\n", 0, "every energy is zero")]
    public void A_fault_is_named_with_its_line(string text, int line, string cause)
    {
        var error = Assert.Single(Read(text).Errors);

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("from;to;energy\n007;1.10;1,234\n")]
    [InlineData(Header + "007,1.10,1.234\n")]
    [InlineData(Header + "007,1.10,\"1,234\"\n007,1.10,\"0,5\"\n")]
    public void Three_decimals_are_read_by_the_files_convention(string text) =>
        Assert.Equal(1.234, Read(text).Value!.Samples[0].Energy);

    [Theory]
    [InlineData("Kuche,007,1", "no waypoint 'Kuche'; did you mean 'Küche'?")]
    [InlineData("7,1.10,1", "a spreadsheet may have made this of '007'")]
    [InlineData("007,1.1,1", "a spreadsheet may have made this of '1.10'")]
    [InlineData("1.10,007,1", "only the opposite one")]
    [InlineData("a,b,1", "parallel arcs differ")]
    [InlineData("007,1.10,", "no energy")]
    [InlineData("007,1.10,NaN", "no energy")]
    [InlineData("007,1.", "no energy")]
    public void A_row_that_cannot_be_used_is_left_out_with_a_warning(string row, string cause)
    {
        var result = Read(Clean + row);

        Assert.Equal(3, result.Value!.Samples.Count);
        Assert.Contains(cause, Assert.Single(result.Warnings).Message, StringComparison.Ordinal);
        Assert.Equal(5, result.Warnings[0].Line);
    }

    [Fact]
    public void Rows_of_one_unknown_arc_are_counted_in_one_warning()
    {
        var result = Read(Clean + "a,c,1\n007,1.10,1\na,c,2\n");

        Assert.Equal(
            "log.csv:5:1: warning: 2 rows from 'a' to 'c' left out: the roadmap has no such arc",
            Assert.Single(result.Faults).ToString());
    }

    [Theory]
    [InlineData("a,b,short", 3)]
    [InlineData("a,b,", 4)]
    [InlineData("a,b,a->b", 4)]
    [InlineData("b,c,", 5, 6)]
    [InlineData("#1,\"x, y\",", 7)]
    [InlineData("a,b,long")]
    public void The_arc_column_tells_parallels_apart(string name, params int[] arcs) =>
        Assert.Equal(
            [2, .. arcs],
            Read($"from,to,Arc ID,energy\n007,1.10,,1\n{name},1\n").Value!.Samples.Select(row => row.Arc));

    [Fact]
    public void A_few_negative_energies_are_taken_with_a_warning()
    {
        var result = Read(Clean + "007,1.10,\u22120.5\n");

        Assert.Equal(-0.5, result.Value!.Samples[^1].Energy);
        Assert.Contains("counted as zero", Assert.Single(result.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_endless_row_is_refused() => Assert.Contains(
        "at most 1 MiB",
        Assert.Single(Read(Clean + new string(',', 5 << 20)).Errors).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_mutated_log_gives_samples_or_a_clean_error()
    {
        const string Wide = "Shift 2\r\n\r\nArc;Energy (Wh);\"To\";From\r\n"
            + "short;1,5;b;a\r\n;\"2 345,5\";c;b\r\n;-1e-3;\"x, y\";#1\r\n";
        byte[][] seeds = [Encoding.UTF8.GetBytes(Clean), Encoding.UTF8.GetBytes(Wide), Encoding.Unicode.GetBytes(Wide)];

        Mutator.Run(seed: 6, seeds, bytes =>
        {
            var faults = new FaultList("log.csv");
            var result = faults.ToResult(
                TextInput.Decode(bytes, faults) is { } text ? TraversalLogReader.Parse(text, Site, faults) : null);

            Assert.True(!result.Succeeded || result.Value.Samples.Count > 0);
            Assert.All(result.Value?.Samples ?? [], row => Assert.InRange(row.Energy, -Arc.MaxEnergy, Arc.MaxEnergy));
        });
    }

    private static ReadResult<TraversalLog> Read(string text)
    {
        var faults = new FaultList("log.csv");
        return faults.ToResult(TraversalLogReader.Parse(text, Site, faults));
    }
}
