using System.Text;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;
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
    [InlineData("origin,target,Energy used\nKüche,007,1.5\n007,Küche,1234.25\n007,1.10,0.125\n")]
    [InlineData("start,Source ID,Dest,wh\n9:00,Küche,007,1.5\n9:01,007,Küche,1234.25\n9:02,007,1.10,0.125\n")]
    [InlineData(Header + "Küche,007,1.5\nfrom\tto\tenergy\n007\tKüche\t1234.25\n"
        + "\"to\";\"from\";\"energy\"\n1.10;007;0,125\n")]
    [InlineData("t,from,to,energy\n# 1,007,1.10,9\n2,Küche,007,1.5\n  #3,007,1.10,9\n// 4,007,1.10,9\n"
        + "5,007,Küche,1234.25\n6,007,1.10,0.125\n")]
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
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(Clean)];

        Assert.Equal(Read(Clean).Value!.Samples, Read(bytes, Site).Value!.Samples);
    }

    [Theory]
    [InlineData("", 0, "found no rows")]
    [InlineData("007,1.10,2\n", 1, "expected a header row")]
    [InlineData("title\nfrom;to;power\n", 2, "found no 'energy'")]
    [InlineData("from,to,energy,Energy\n007,1.10,1,2\n", 1, "one column 'energy'")]
    [InlineData("from,to,energy [mAh]\n007,1.10,1\n", 1, "the log is in 'mAh' and the roadmap in 'Wh'")]
    [InlineData(Header, 0, "nothing to fit")]
    [InlineData(Header + "nowhere,a,1\n", 0, "nothing to fit")]
    [InlineData(Header + "\n007,1.10,1,5\n", 3, "decimal comma")]
    [InlineData("from,to,energy,note\n007,1.10,1,5,\n", 2, "decimal comma")]
    [InlineData(Header + "007,1.10,\"1,234\"\n", 2, "may be 1.234 or 1234")]
    [InlineData("from;to;energy\n007;1.10;0,5\n007;1.10;1.234\n", 3, "may be 1.234 or 1234")]
    [InlineData(Header + "007,1.10,lots\n", 2, "expected a number as the energy, found 'lots'")]
    [InlineData(Header + "007,1.10,2 kg\n", 2, "expected a number")]
    [InlineData(Header + "007,1.10,2%\n", 2, "give the battery's capacity")]
    [InlineData(Header + "007,1.10,2\n007\t1.10\t2\n", 3, "set off by tabs, and those above by commas")]
    [InlineData(Header + "007,1.10,2\n007;1.10;2,5\n", 3, "set off by semicolons")]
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
    public void A_few_negative_energies_are_taken() =>
        Assert.Equal(-0.5, Read(Clean + "007,1.10,\u22120.5\n").Value!.Samples[^1].Energy);

    [Theory]
    [InlineData("from,to,energy,unit\n007,1.10,0.0015,kWh\n")]
    [InlineData("from,to,energy_kwh\n007,1.10,0.0015\n")]
    [InlineData("from,to,Energy in kJ\n007,1.10,5.4\n")]
    [InlineData("from,to,energy/J\n007,1.10,5400\n")]
    [InlineData("from,to,energyMWh\n007,1.10,1.5e-6\n")]
    [InlineData("from,to,Consumption [mWh]\n007,1.10,1500\n")]
    [InlineData("from,to,energy_mah,energy_j\n007,1.10,7,5400\n")]
    [InlineData("from,to,energy (watt-seconds)\n007,1.10,5 400\n")]
    [InlineData("from,to,energy (mJ)\n007,1.10,5.400.000\n")]
    [InlineData("from,to,energy\n-,-,[kWh]\n007,1.10,0.0015\n")]
    [InlineData(Header + "007,1.10,5.4kJ\n")]
    [InlineData("# unit: kWh\n" + Header + "007,1.10,0.0015\n")]
    [InlineData("Robot 3, energies in joules\n" + Header + "007,1.10,5400\n")]
    [InlineData(Header + "# all values are in kJ\n007,1.10,5.4\n")]
    [InlineData("# battery: 1.2 kWh\n" + Header + "007,1.10,1.5\n")]
    [InlineData("# in kJ\n" + Header + "007,1.10,5.4\n" + Header + "007,1.10,1.5\n")]
    [InlineData("from,to,energy_kj\n007,1.10,5.4\n007,1.10,1.5 Wh\n")]
    public void A_stated_unit_is_converted(string text)
    {
        var result = Read(text);

        Assert.Empty(result.Faults);
        Assert.All(result.Value!.Samples, row => Assert.Equal(1.5, row.Energy, 1e-9));
    }

    [Fact]
    public void Percent_is_converted_by_the_batterys_capacity() =>
        Assert.Equal(1.5, Read(Header + "007,1.10,0.5 %\n", capacity: 300).Value!.Samples[0].Energy, 1e-9);

    [Theory]
    [InlineData(Header + "007,1.10,0.0015\n007,1.10,0.0015\n", "2 of 2 energies are about 667 times below")]
    [InlineData(Header + "007,1.10,10\n", "about 10 times above")]
    [InlineData(Header + "007,1.10,1\n# unit: kWh\n", "only for rows below")]
    [InlineData("# unit: kWh\nfrom,to,energy_wh\n007,1.10,1\n", "says 'kWh', but 'wh' holds")]
    [InlineData("# the kWh meter\n" + Header + "007,1.10,1\n", "mentions 'kWh'")]
    [InlineData("from,to,energy,unit\n007,1.10,1,BTU\n", "no known unit")]
    [InlineData("from;to;energy\n007;1.10;1.234\n", "thousands separator")]
    [InlineData("from,to,energy,seconds\n007,1.10,1,soon\n", "cannot be read as seconds")]
    public void A_doubtful_figure_is_questioned(string text, string doubt) =>
        Assert.Contains(doubt, Assert.Single(Read(text).Warnings).Message, StringComparison.Ordinal);

    [Fact]
    public void A_part_in_another_unit_is_questioned_where_it_starts()
    {
        var warning = Assert.Single(Read(Shuttle(200, i => i < 188 ? 1 + (i % 3 * 0.1) : 3600)).Faults);

        Assert.Contains("12 of 200 energies are about 3,600 times above", warning.Message, StringComparison.Ordinal);
        Assert.Equal(190, warning.Line);
    }

    [Theory]
    [InlineData("from;to;energy (J)\n007;1.10;3.700\n007;1.10;3.512\n")]
    [InlineData("from;to;energy (J)\n007;1.10;3,700\n007;1.10;987\n")]
    [InlineData("from,to,energy (J)\n007,1.10,3.700\n")]
    public void Thousands_that_would_be_read_as_a_fraction_are_refused(string text) => Assert.Contains(
        "may be 3.700 or 3700", Assert.Single(Read(text).Errors).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(0, 1.1, 1000, Severity.Error)]
    [InlineData(5000, 1.1, 1000, Severity.Error)]
    [InlineData(400, -1.1, 1000, Severity.Error)]
    [InlineData(0, 1.1, 5, Severity.Warning)]
    [InlineData(0, 40, 1000, Severity.Warning)]
    public void A_running_total_is_named(double start, double step, int resetEvery, Severity severity)
    {
        var fault = Assert.Single(Read(Shuttle(40, i => start + (step * (1 + (i % resetEvery))))).Faults);

        Assert.Contains("running total", fault.Message, StringComparison.Ordinal);
        Assert.Equal(severity, fault.Severity);
    }

    [Fact]
    public void A_log_sorted_by_energy_is_no_running_total() =>
        Assert.Empty(Read(Header + string.Concat(Enumerable.Range(10, 40).Select(i => $"007,1.10,3.{i}\n"))).Faults);

    [Fact]
    public void Named_runs_are_sorted_apart_and_durations_become_seconds()
    {
        var log = Read("from,to,energy,Trip,duration_ms\nKüche,007,1,x,1500\n007,1.10,2,y,\n007,Küche,3,x,1:05\n");

        Assert.Equal(
            [(1, 0, 1.5), (3, 0, 65), (2, 1, null)],
            log.Value!.Samples.Select(row => (row.Energy, row.Run, row.Seconds)));
    }

    [Fact]
    public void Unnamed_runs_end_where_the_arcs_do_not_join_up() =>
        Assert.Equal([0, 0, 1, 2], Read(Clean + "007,Küche,1\n").Value!.Samples.Select(row => row.Run));

    [Fact]
    public void Without_room_the_earliest_rows_of_the_busiest_arcs_give_way()
    {
        var result = Read(Header + "007,1.10,1\n" + Shuttle(1000, i => 1 + (i % 3 * 0.1)), room: 100);

        var kept = result.Value!.Samples;
        Assert.InRange(kept.Count, 30, 100);
        Assert.Equal((2, 1003), (kept[0].Line, kept[^1].Line));
        Assert.StartsWith(
            $"{1001 - kept.Count} rows left out for lack of memory",
            Assert.Single(result.Faults).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_written_is_read_back()
    {
        var odd = RoadmapFile.Parse("""
            waypoints: {"=A1": {}, "#2": {}, 'x, "y"': {}}
            arcs:
              - {from: "#2", to: "=A1", energy: 1, id: "@up"}
              - {from: "=A1", to: 'x, "y"', energy: 1}
            """).Value!;
        MeasuredTraversal[] rows = [new(0, 1.25) { Seconds = 3.5, Line = 2 }, new(1, 0.5) { Run = 1, Line = 3 }];

        var lines = TraversalLogWriter.Rows(rows, odd, run => $"r{run}").Prepend(TraversalLogWriter.Header).ToArray();

        Assert.Equal("#2,\"'=A1\",\"'@up\",1.25,3.5,r0", lines[1]);
        Assert.Equal(rows, Read(Encoding.UTF8.GetBytes(string.Join('\n', lines)), odd).Value!.Samples);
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
            var result = Read(bytes, Site);

            Assert.True(!result.Succeeded || result.Value.Samples.Count > 0);
            Assert.All(result.Value?.Samples ?? [], row => Assert.InRange(row.Energy, -Arc.MaxEnergy, Arc.MaxEnergy));
        });
    }

    /// <summary>A log of drives to and fro on a lane that the roadmap prices at 1.</summary>
    private static string Shuttle(int rows, Func<int, double> energy) => Header + string.Concat(
        Enumerable.Range(0, rows).Select(i => $"{(i % 2 == 0 ? "Küche,007" : "007,Küche")},{energy(i):0.##}\n"));

    private static ReadResult<TraversalLog> Read(string text, double? capacity = null, int room = 10_000) =>
        Read(Encoding.UTF8.GetBytes(text), Site, capacity, room);

    private static ReadResult<TraversalLog> Read(
        byte[] bytes, Roadmap roadmap, double? capacity = null, int room = 10_000)
    {
        var faults = new FaultList("log.csv");
        var reader = new TraversalLogReader(roadmap, new EnergyUnits("Wh", capacity), faults, room);
        return faults.ToResult(CsvFile.Open(new MemoryStream(bytes), faults) is { } file ? reader.Read(file) : null);
    }
}
