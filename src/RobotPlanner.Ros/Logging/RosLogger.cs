using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>
/// Writes to the console and to <c>/rosout</c>, from the level that <c>--log-level</c> sets. Thread safe.
/// </summary>
public sealed class RosLogger
{
    private readonly string name;
    private readonly LogLevel threshold;
    private readonly TextWriter console;

    internal RosLogger(string name, LogLevel threshold, TextWriter console)
    {
        this.name = name;
        this.threshold = threshold;
        this.console = console;
    }

    /// <summary>Publishes a message on <c>/rosout</c>, once the node has that topic.</summary>
    internal Action<LogMsg>? Rosout { get; set; }

    /// <summary>Whether messages of a level are written.</summary>
    public bool IsEnabled(LogLevel level) => level >= threshold;

    /// <summary>Logs at <see cref="LogLevel.Debug"/>.</summary>
    public void Debug(string message) => Log(LogLevel.Debug, message);

    /// <summary>Logs at <see cref="LogLevel.Info"/>.</summary>
    public void Info(string message) => Log(LogLevel.Info, message);

    /// <summary>Logs at <see cref="LogLevel.Warn"/>.</summary>
    public void Warn(string message) => Log(LogLevel.Warn, message);

    /// <summary>Logs at <see cref="LogLevel.Error"/>.</summary>
    public void Error(string message) => Log(LogLevel.Error, message);

    /// <summary>Logs at any level.</summary>
    public void Log(LogLevel level, string message)
    {
        if (!IsEnabled(level))
        {
            return;
        }

        var stamp = TimeMsg.From(DateTime.UtcNow - DateTime.UnixEpoch);
        try
        {
            console.WriteLine(
                $"[{level.ToString().ToUpperInvariant()}] [{stamp.Sec}.{stamp.Nanosec:D9}] [{name}]: {message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ObjectDisposedException)
        {
            // A full disk or a closed terminal must not end the node, and /rosout still gets the message.
        }

        Rosout?.Invoke(new() { Stamp = stamp, Level = (byte)level, Name = name, Msg = message });
    }
}
