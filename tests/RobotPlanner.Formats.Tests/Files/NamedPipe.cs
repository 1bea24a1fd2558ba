using System.Diagnostics;

namespace RobotPlanner.Formats.Tests.Files;

internal static class NamedPipe
{
    /// <summary>Makes one and returns its path. Skips the calling test where this is not Linux.</summary>
    public static string In(TemporaryFolder folder)
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        using var process = Process.Start("mkfifo", [folder.File("pipe")]);
        process.WaitForExit();
        return folder.File("pipe");
    }

    /// <summary>Runs what blocks on the pipe's other end, on a thread of its own.</summary>
    public static Task<T> OtherEnd<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
