using System.Diagnostics;

namespace RobotPlanner.Testing;

/// <summary>
/// A program that a test or a benchmark runs. It inherits no ROS setting but the place of an installation, keeps DDS
/// on the loopback interface, and is killed when disposed.
/// </summary>
public sealed class ChildProcess : IDisposable
{
    private static readonly string[] RosPrefixes = ["ROS", "RMW", "FASTDDS", "FASTRTPS", "CYCLONEDDS"];
    private static readonly string[] InstallationVariables = ["ROS_DISTRO", "ROS_VERSION", "ROS_PYTHON_VERSION"];
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process process;

    /// <summary>Starts a command, whose first word is the program, in a folder or else the current one.</summary>
    public ChildProcess(string[] command, string? folder = null, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var inherited = start.Environment.Keys.Where(name => RosPrefixes.Contains(name.Split('_')[0]));
        foreach (var name in inherited.Except(InstallationVariables).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["ROS_LOCALHOST_ONLY"] = "1";
        start.Environment["ROS_DOMAIN_ID"] = "89";
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
    }

    public int Id => process.Id;

    public StreamReader Output => process.StandardOutput;

    public StreamReader Error => process.StandardError;

    /// <summary>Runs a command to its end.</summary>
    public static Finished Run(
        string[] command, string? folder = null, params (string Name, string Value)[] environment)
    {
        using var child = new ChildProcess(command, folder, environment);
        return child.Finish();
    }

    /// <summary>Reads the rest of what it prints, and waits for its end.</summary>
    public Finished Finish()
    {
        var error = Error.ReadToEndAsync();
        var output = Output.ReadToEnd();
        process.WaitForExit();
        return new Finished(process.ExitCode, output, error.Result);
    }

    /// <summary>Reads standard error up to and including the first line that holds the text.</summary>
    public async Task<string> ReadUntilAsync(string text)
    {
        using var patience = new CancellationTokenSource(Patience);
        var read = "";
        while (!read.Contains(text, StringComparison.Ordinal))
        {
            read += (await Error.ReadLineAsync(patience.Token) ?? throw new EndOfStreamException(read)) + "\n";
        }

        return read;
    }

    /// <summary>Sends a signal, named as for <c>kill</c>.</summary>
    public void Signal(string signal) => Run(["sh", "-c", $"kill -{signal} {Id}"]);

    /// <summary>Waits for its exit status.</summary>
    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}

/// <summary>How a <see cref="ChildProcess"/> ended, and what it printed.</summary>
public sealed record Finished(int Status, string Output, string Error)
{
    /// <summary>Standard output, then standard error.</summary>
    public string Text => Output + Error;
}
