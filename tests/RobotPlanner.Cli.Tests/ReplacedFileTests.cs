namespace RobotPlanner.Cli.Tests;

/// <summary>What every command that writes a file does with the old one, and when it runs out of room.</summary>
public sealed class ReplacedFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("out.yaml", "import maps/examples/workshop.geojson")]
    [InlineData("out.yaml", "generate maps/warehouse_map.yaml --robot-radius 0.3")]
    [InlineData("out.geojson", "export maps/warehouse.yaml")]
    [InlineData("out.sdf", "export maps/warehouse.yaml")]
    [InlineData("out.svg", "render maps/warehouse.yaml")]
    public async Task The_old_file_is_kept_and_named_unless_nothing_changed(string name, string command)
    {
        var words = command.Split(' ');
        string[] arguments =
            [words[0], TestFiles.InRepository(words[1]), .. words[2..], "-o", folder.Write(name, "mine")];
        folder.Write(name + ".bak", "older");

        var first = await CommandRun.Of(arguments);
        var second = await CommandRun.Of([.. arguments, "--json"]);

        Assert.EndsWith($"the old file is {folder.File(name)}.bak2.\n", first.Output);
        Assert.Equal(("older", "mine"), (Read(name + ".bak"), Read(name + ".bak2")));
        Assert.Null(second.Json.GetProperty("backup").GetString());
    }

    // The runtime maps its own code through a file, unless it is told not to, and could not start under this limit.
    [Theory]
    [InlineData("ulimit -f 1; export DOTNET_EnableWriteXorExecute=0", 200, "out: cannot write: the file would pass")]
    [InlineData(
        "export DOTNET_GCHeapHardLimit=1800000", 200_000, "out of memory: this input needs more than the 24 MiB")]
    public void Running_out_is_a_message_and_status_2(string limit, int rows, string message)
    {
        folder.Write(
            "in", "from,to,energy\n" + string.Concat(Enumerable.Range(0, rows).Select(i => $"{i},{i + 1},1\n")));
        folder.Write("out", "mine");
        using var shell = Executable.Shell($"{limit}; robot-planner import in -o out --json", folder.Path);
        var run = shell.Finish();

        Assert.Contains($"\"message\":\"{message}", run.Output);
        Assert.Equal((2, "mine", 2), (run.Status, Read("out"), Directory.GetFiles(folder.Path).Length));
    }

    private string Read(string name) => File.ReadAllText(folder.File(name));
}
