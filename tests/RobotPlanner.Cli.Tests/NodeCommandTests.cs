namespace RobotPlanner.Cli.Tests;

public class NodeCommandTests
{
    private static readonly string Warehouse = $"roadmap:={TestFiles.InRepository("maps/warehouse.yaml")}";

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task It_takes_ros_arguments_and_ends_cleanly_on_a_signal(string signal)
    {
        using var node = Executable.Start(
            [
                "node", "--ros-args", "-p", Warehouse, "--", "--ros-args", "-r", "__ns:=/site", "-r",
                "__node:=north", "-p", "solvr:=x",
            ]);

        var log = await node.ReadUntilAsync("Answering from tables");
        node.Signal(signal);

        Assert.Equal(0, await node.ExitAsync());
        Assert.Contains("[site.north]: Serving ", log);
        Assert.Contains("no parameter 'solvr'", log);
        Assert.Equal("", await node.Output.ReadToEndAsync() + await node.Error.ReadToEndAsync());
    }

    [Theory]
    [InlineData("roadmap", "waypoints: {a: {x: far}}\narcs: [{from: a, to: b}]", "bad:2:")]
    [InlineData("map", "resolution: 0.05", "image")]
    [InlineData("state_file", "{\"version\": 1, \"clos", "the state file is damaged")]
    public async Task A_bad_file_at_start_up_is_a_clear_error(string parameter, string text, string cause)
    {
        using var folder = new TemporaryFolder();

        await AssertRefusedAsync(
            ["--ros-args", "-p", Warehouse, "-p", $"{parameter}:={folder.Write("bad", text)}"], cause);
    }

    [Theory]
    [InlineData("", "-p roadmap:=")]
    [InlineData("map.yaml", "unexpected argument 'map.yaml'")]
    [InlineData("--ros-args -p roadmap:=absent.yaml", "absent.yaml: no such file")]
    public Task Wrong_usage_says_what_is_expected(string arguments, string cause) =>
        AssertRefusedAsync(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries), cause);

    [Fact]
    public Task It_does_not_start_where_security_is_enforced() => AssertRefusedAsync(
        ["--ros-args", "-p", Warehouse],
        "unsecured",
        ("ROS_SECURITY_ENABLE", "true"),
        ("ROS_SECURITY_STRATEGY", "Enforce"));

    private static async Task AssertRefusedAsync(
        string[] arguments, string cause, params (string, string)[] environment)
    {
        using var node = Executable.Start(["node", .. arguments], environment);

        Assert.Equal(2, await node.ExitAsync());
        var error = await node.Error.ReadToEndAsync();
        Assert.Contains(cause, error);
        Assert.DoesNotContain("Exception", error);
    }
}
