using System.Diagnostics;

namespace RobotPlanner.Cli.Tests;

/// <summary>
/// The executable in a process of its own, in an empty folder, with ROS kept to the loopback interface.
/// </summary>
internal sealed class CommandProcess : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly CancellationTokenSource patience = new(TimeSpan.FromSeconds(120));
    private readonly Process process;

    public CommandProcess(string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, "robot-planner.dll"), .. arguments])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_')[0] is "ROS" or "RMW").ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment.Prepend(("ROS_DOMAIN_ID", "89")).Prepend(("ROS_LOCALHOST_ONLY", "1")))
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
    }

    public StreamReader Output => process.StandardOutput;

    public StreamReader Error => process.StandardError;

    /// <summary>Reads standard error up to and including the first line that holds the text.</summary>
    public async Task<string> ReadUntilAsync(string text)
    {
        var read = "";
        while (!read.Contains(text, StringComparison.Ordinal))
        {
            read += (await Error.ReadLineAsync(patience.Token) ?? throw new EndOfStreamException(read)) + "\n";
        }

        return read;
    }

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        await kill.WaitForExitAsync(patience.Token);
    }

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync(patience.Token);
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
        patience.Dispose();
        folder.Dispose();
    }
}
