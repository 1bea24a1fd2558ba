using System.Runtime.InteropServices;

namespace RobotPlanner.Ros;

/// <summary>
/// Turns SIGINT and SIGTERM into a cancellation, so that a node can leave the graph in good order. Repeats are
/// absorbed, since a terminal and <c>ros2 launch</c> each send one. Thread safe.
/// </summary>
public sealed partial class ShutdownSignal : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    /// <summary>Starts listening.</summary>
    public ShutdownSignal()
    {
        Token = source.Token;
        registrations = [Register(PosixSignal.SIGINT), Register(PosixSignal.SIGTERM)];
        if (OperatingSystem.IsLinux())
        {
            HearIgnoredInterrupts();
        }
    }

    /// <summary>Cancelled by the first signal.</summary>
    public CancellationToken Token { get; }

    /// <summary>Completes, without an exception, at the first signal.</summary>
    public async Task WaitAsync() =>
        await Task.Delay(Timeout.Infinite, Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Gives the signals their usual effect again.</summary>
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    /// <summary>
    /// A shell script starts background jobs with SIGINT ignored, and .NET leaves it so, whereas other ROS nodes end on
    /// it. The runtime has one handler for all signals, so that of SIGTERM is installed for SIGINT too.
    /// </summary>
    private static unsafe void HearIgnoredInterrupts()
    {
        const int Interrupt = 2, Terminate = 15, Ignore = 1;
        var action = stackalloc nint[64];
        if (SigAction(Interrupt, null, action) == 0 && action[0] == Ignore && SigAction(Terminate, null, action) == 0)
        {
            _ = SigAction(Interrupt, action, null);
        }
    }

    [LibraryImport("libc", EntryPoint = "sigaction")]
    private static unsafe partial int SigAction(int signal, nint* action, nint* previous);

    private PosixSignalRegistration Register(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        _ = source.CancelAsync();
    });
}
