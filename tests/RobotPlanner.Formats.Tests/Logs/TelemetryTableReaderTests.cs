using System.Text;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Formats.Tests.Logs;

public class TelemetryTableReaderTests
{
    private const string Header = "time,x,y,power\n";

    [Theory]
    [InlineData("time,x,y,voltage,current\n0,1,2,24,-1.5\n0.5,3,2,24,-1.5\n")]
    [InlineData(
        "Robot 3\nT;Y [cm];X [cm];Current (mA);Voltage (V)\n0;200;100;-1500;24\n# a note\n0,5;200;300;-1500;24")]
    [InlineData(
        "timestamp,pos_x,pos_y,voltage_mv,current_a\n1700000000000,1,2,24000,-1.5\n1700000000500,3,2,24e3,-1.5")]
    [InlineData("%time,x,y,voltage,current\n1700000000000000000,1,2,24,-1.5\n1700000000500000000,3,2,24,-1.5")]
    [InlineData("time_ms\tx\ty\tvoltage\tcurrent\n0\t1\t2\t24\t-1.5\n500\t3\t2\t24\t-1.5")]
    [InlineData(
        "time,x,y,voltage,current\n2025-03-29 11:59:59.75,1,2,24,-1.5\n2025-03-29T14:00:00.25+02:00,3,2,24,-1.5")]
    [InlineData("time,x,y,voltage,current\n11:59:59.75,1,2,24,-1.5\n12:00:00.25,3,2,24,-1.5")]
    public void Every_spelling_gives_the_same_track(string text)
    {
        var read = Read(text);

        Assert.Empty(read.Faults);
        Assert.Equal([new Position(1, 2), new Position(3, 2)], read.Fixes.Select(fix => fix.Position));
        Assert.Equal(0.5, read.Fixes[1].Time - read.Fixes[0].Time, 1e-6);
        Assert.All(read.Samples, sample => Assert.Equal(-36, sample.Voltage * sample.Current, 1e-9));
    }

    [Fact]
    public void A_running_energy_is_converted_and_an_empty_column_does_not_count()
    {
        var read = Read("time,x,y,current,energy_kwh,soc\n0,0,0,,0.001,80%\n1,0,0,NaN,0.002,80%\n");

        Assert.Equal([1, 2], read.Samples.Select(sample => sample.Energy));
        Assert.True(read.Recording!.Survey is { HasEnergy: true, HasCurrent: false, HasPercent: false });
    }

    [Fact]
    public void A_new_trip_or_a_joined_file_ends_the_trip() => Assert.Equal(
        [0, 2, 3], Read("trip,time,x,y,power\na,0,0,0,1\na,1,0,0,1\nb,2,0,0,1\nx;y;time;power\n0;0;3;1").TripEnds);

    [Theory]
    [InlineData("time,x,y,voltage\n0,0,0,24\n", Severity.Error, "expected the battery's columns")]
    [InlineData("time,x,power\n0,0,24\n", Severity.Error, "found no 'y'")]
    [InlineData("time,x (deg),y (deg),power\n0,0,0,1\n", Severity.Error, "cannot convert the unit of 'x (deg)'")]
    [InlineData(Header + "01/02/2024 10:00,0,0,1\n", Severity.Error, "expected a time")]
    [InlineData(Header + "0,0,north,1\n", Severity.Error, "expected a number as 'y'")]
    [InlineData(Header + "0,0,0,1,5\n", Severity.Error, "decimal comma")]
    [InlineData(Header + "0,,,1\n,0,0,1\n1,1e99,0,1\n", Severity.Warning, "3 rows with no time or no position")]
    public void A_fault_is_named(string text, Severity severity, string cause) =>
        Read(text).AssertFault(severity, cause);

    [Fact]
    public void Robots_that_take_turns_are_refused() =>
        Read("robot,time,x,y,power\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"r{i % 2},{i},0,0,1\n")))
            .AssertFault(Severity.Error, "sort the table");

    [Fact]
    public void A_mutated_table_gives_fixes_or_a_clean_error()
    {
        byte[][] seeds =
        [
            Encoding.UTF8.GetBytes("trip,time,x,y,z,yaw,voltage,current\na,0,1,2,0,0.1,24,-1.5\nb,0.5,3,2,,,24,-1\n"),
            Encoding.Unicode.GetBytes(
                "Time;X (mm);Y (mm);Energy (kJ)\r\n2025-03-29 11:59:59;1,5;\"2\";7\r\n1:02;1;2;8"),
        ];

        Mutator.Run(seed: 14, seeds, bytes =>
            Assert.All(Read(bytes).Fixes, fix => Assert.True(fix.Position.IsInRange && !double.IsNaN(fix.Time))));
    }

    private static Replayed Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private static Replayed Read(byte[] bytes) => new(faults =>
        CsvFile.Open(new MemoryStream(bytes), faults) is { } file
        && new TelemetryTableReader(file, new("Wh"), faults) is var reader
        && file.FindHeader(reader.MissingFrom) is { } header
            ? reader.Open(header.Row)
            : null);
}
