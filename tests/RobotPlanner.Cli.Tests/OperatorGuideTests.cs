using System.Text.RegularExpressions;

namespace RobotPlanner.Cli.Tests;

/// <summary>Runs the commands of docs/operator/guide.md in a shell, and looks for the output that it shows.</summary>
public sealed partial class OperatorGuideTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly CancellationTokenSource patience = new(TimeSpan.FromMinutes(5));

    public void Dispose()
    {
        patience.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task The_steps_before_serving_print_what_the_page_shows()
    {
        await Prepare();

        Assert.Contains("<svg", await File.ReadAllTextAsync(folder.File("workshop.svg")), StringComparison.Ordinal);
        Assert.Matches("(?s)\n# .*charger: true.*energy: ", await File.ReadAllTextAsync(folder.File("workshop.yaml")));
    }

    [SkippableFact]
    public async Task The_last_step_serves_the_fitted_roadmap()
    {
        Skip.IfNot(File.Exists(TestFiles.InRepository("artifacts/native/librobot_planner_dds.so")), "no DDS bridge");
        await Prepare();

        using var node = Executable.Shell(Steps().Single(step => step.Serves).Command, folder.Path);
        var log = "";
        while (!log.Contains("Answering from tables", StringComparison.Ordinal)
            && await node.Output.ReadLineAsync(patience.Token) is { } line)
        {
            log += line + "\n";
        }

        Assert.Matches(@"(?s)Serving .*workshop\.yaml, revision 1: 7 waypoints.*Answering from tables", log);
    }

    [GeneratedRegex(@"^\$ (?<command>.+)\n(?<shown>(?:(?!\$ |```).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex StepPattern();

    private static IEnumerable<Step> Steps() => StepPattern()
        .Matches(File.ReadAllText(TestFiles.InRepository("docs/operator/guide.md")))
        .Select(step => new Step(step.Groups["command"].Value, step.Groups["shown"].Value));

    private async Task Prepare()
    {
        var examples = TestFiles.InRepository("maps/examples");
        foreach (var example in Directory.GetFiles(examples, "*", SearchOption.AllDirectories))
        {
            var copy = folder.File(Path.GetRelativePath(examples, example));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(example, copy);
        }

        foreach (var (command, shown) in Steps().TakeWhile(step => !step.Serves))
        {
            using var process = Executable.Shell(command, folder.Path);
            var output = await process.Output.ReadToEndAsync(patience.Token);

            Assert.True(await process.ExitAsync() == 0, $"{command}\n{output}");
            Assert.All(shown.Split('\n'), line => Assert.Contains(line, output.Split('\n')));
        }
    }

    private sealed record Step(string Command, string Shown)
    {
        public bool Serves => Command.StartsWith("robot-planner node ", StringComparison.Ordinal);
    }
}
