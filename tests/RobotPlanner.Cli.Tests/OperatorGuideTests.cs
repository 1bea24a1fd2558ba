using System.Diagnostics;
using System.Text.RegularExpressions;

namespace RobotPlanner.Cli.Tests;

/// <summary>Runs the commands of docs/operator-guide.md in a shell, and looks for the output that it shows.</summary>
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

        using var node = Start(Steps().Single(step => step.Serves).Command);
        try
        {
            var log = "";
            while (!log.Contains("Answering from tables", StringComparison.Ordinal)
                && await node.StandardOutput.ReadLineAsync(patience.Token) is { } line)
            {
                log += line + "\n";
            }

            Assert.Matches(@"(?s)Serving .*workshop\.yaml, revision 1: 7 waypoints.*Answering from tables", log);
        }
        finally
        {
            node.Kill();
            await node.WaitForExitAsync();
        }
    }

    [GeneratedRegex(@"^\$ (?<command>.+)\n(?<shown>(?:(?!\$ |```).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex StepPattern();

    private static IEnumerable<Step> Steps() => StepPattern()
        .Matches(File.ReadAllText(TestFiles.InRepository("docs/operator-guide.md")))
        .Select(step => new Step(step.Groups["command"].Value, step.Groups["shown"].Value));

    private async Task Prepare()
    {
        foreach (var example in Directory.GetFiles(TestFiles.InRepository("maps/examples")))
        {
            File.Copy(example, folder.File(Path.GetFileName(example)));
        }

        foreach (var (command, shown) in Steps().TakeWhile(step => !step.Serves))
        {
            using var process = Start(command);
            var output = await process.StandardOutput.ReadToEndAsync(patience.Token);
            await process.WaitForExitAsync(patience.Token);

            Assert.True(process.ExitCode == 0, $"{command}\n{output}");
            Assert.All(shown.Split('\n'), line => Assert.Contains(line, output.Split('\n')));
        }
    }

    /// <summary>The shell hands its process over to the command, and DDS stays on loopback.</summary>
    private Process Start(string command)
    {
        var script = $"exec 2>&1; robot-planner() {{ exec dotnet \"$PROGRAM\" \"$@\"; }}; {command}";
        var start = new ProcessStartInfo("bash", ["-c", script])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
        };
        string[] prefixes = ["ROS", "RMW", "FASTDDS", "FASTRTPS"];
        foreach (var name in start.Environment.Keys.Where(name => prefixes.Contains(name.Split('_')[0])).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["PROGRAM"] = typeof(CommandLine).Assembly.Location;
        start.Environment["ROS_LOCALHOST_ONLY"] = "1";
        start.Environment["ROS_DOMAIN_ID"] = "87";
        return Process.Start(start)!;
    }

    private sealed record Step(string Command, string Shown)
    {
        public bool Serves => Command.StartsWith("robot-planner node ", StringComparison.Ordinal);
    }
}
