using Microsoft.Win32.SafeHandles;

namespace RobotPlanner.Ros.Tests;

public class RosLoggerTests
{
    // As standard error is when it is full, and when the node was started with it closed.
    [SkippableTheory]
    [InlineData("/dev/full", FileAccess.Write)]
    [InlineData("/dev/null", FileAccess.Read)]
    public void A_console_that_cannot_be_written_does_not_end_the_node(string device, FileAccess opened)
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        using var handle = File.OpenHandle(device, FileMode.Open, opened, FileShare.ReadWrite);
        using var borrowed = new SafeFileHandle(handle.DangerousGetHandle(), ownsHandle: false);
        using var console = new StreamWriter(new FileStream(borrowed, FileAccess.Write, 0)) { AutoFlush = true };
        Assert.NotNull(Record.Exception(() => console.WriteLine("lost")));

        Assert.Null(Record.Exception(() => new RosLogger("node", LogLevel.Info, console).Warn("lost")));
    }
}
