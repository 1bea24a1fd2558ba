namespace RobotPlanner.Cli.Tests;

public class InputsTests
{
    [Fact]
    public void Warnings_go_to_standard_error_and_the_roadmap_is_used()
    {
        using var folder = new TemporaryFolder();
        using StringWriter output = new(), error = new();
        var path = folder.Write("r.yaml", "waypoints: {a: }\narcs: [{from: a, to: a, energy: 1}]");
        Assert.Single(Inputs.LoadRoadmap(path, new Terminal(output, error)).Arcs);
        Assert.StartsWith($"{path}:2:8: warning: self-loop", error.ToString());
        Assert.Empty(output.ToString());
    }

    [Fact]
    public void Errors_end_the_command_all_at_once()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("r.yaml", "waypoints: {a: 1, b: 2}");
        var failure =
            Assert.Throws<BadInputException>(() => Inputs.LoadRoadmap(path, new(TextWriter.Null, TextWriter.Null)));
        Assert.Equal([$"{path}:1:16", $"{path}:1:22"], failure.Message.Split('\n').Select(line => line.Split(": ")[0]));
        Assert.Equal("no_roadmap", failure.Status);
    }
}
