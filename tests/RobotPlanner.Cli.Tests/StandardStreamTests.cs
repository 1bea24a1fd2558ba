namespace RobotPlanner.Cli.Tests;

/// <summary>The executable under a shell's pipes and redirections.</summary>
public sealed class StandardStreamTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plan r.yaml 0 1 >/dev/full")]
    [InlineData("table r.yaml --csv >/dev/full")]
    [InlineData("plan r.yaml 0 1 --json >&-")]
    public async Task Output_that_cannot_be_written_is_one_line_and_status_2(string arguments) =>
        Assert.Matches("^standard output: cannot write: .*\n2\n$", await Shell($"robot-planner {arguments}; echo $?"));

    [Fact]
    public async Task Messages_that_cannot_be_written_change_nothing() =>
        Assert.Matches("^r.yaml: .* 0 errors.*\n0\n$", await Shell("robot-planner check r.yaml 2>/dev/full; echo $?"));

    [Fact]
    public async Task A_table_ends_when_its_reader_does()
    {
        // The verdict would follow the last row.
        var text = await Shell(
            "{ robot-planner table r.yaml --csv --verify; echo $? >status; } | head -1; cat status");
        Assert.Matches("^from,to,.*\n0\n$", text);
    }

    [Fact]
    public async Task A_roadmap_on_standard_output_has_no_report_in_it()
    {
        File.Copy(TestFiles.InRepository("maps/examples/workshop.geojson"), folder.File("in"));
        var text = await Shell(
            "robot-planner import in -o /dev/stdout 2>/dev/null | cat >out; robot-planner check out");
        Assert.Contains("7 waypoints, 16 arcs, 0 errors", text);
    }

    /// <summary>All that a script prints, beside a one-way chain whose table is more than a pipe holds.</summary>
    private async Task<string> Shell(string script)
    {
        var waypoints = Enumerable.Range(0, 201).Select(i => $"  {i}: {{}}\n");
        var arcs = Enumerable.Range(0, 200).Select(i => $"  - {{from: {i}, to: {i + 1}, energy: 1.2345}}\n");
        folder.Write("r.yaml", $"waypoints:\n{string.Concat(waypoints)}arcs:\n{string.Concat(arcs)}");
        using var shell = Executable.Shell(script, folder.Path);
        return await shell.Output.ReadToEndAsync();
    }
}
