using System.Globalization;

namespace RobotPlanner.Cli.Common;

/// <summary>
/// One line on a terminal's standard error for work that outlasts a second, wiped on disposal. It shows the time taken
/// and, once told any, the fraction done. Thread-safe.
/// </summary>
internal sealed class ProgressDisplay : IProgress<double>, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.2);

    private readonly Lock drawing = new();
    private readonly TextWriter error;
    private readonly string label;
    private readonly TimeProvider clock;
    private readonly long started;
    private readonly ITimer? timer;
    private double fraction;
    private int drawnLength;
    private bool isOver;

    public ProgressDisplay(Terminal terminal, string label, TimeProvider? clock = null)
    {
        (error, this.label, this.clock) = (terminal.Error, label, clock ?? TimeProvider.System);
        started = this.clock.GetTimestamp();
        timer = terminal.ErrorIsInteractive ? this.clock.CreateTimer(_ => Draw(), null, Delay, Period) : null;
    }

    public void Report(double value) => Volatile.Write(ref fraction, value);

    public void Dispose()
    {
        timer?.Dispose();
        lock (drawing)
        {
            if (drawnLength > 0 && !isOver)
            {
                error.Write($"\r{new string(' ', drawnLength)}\r");
            }

            isOver = true;
        }
    }

    private void Draw()
    {
        lock (drawing)
        {
            if (!isOver)
            {
                var share = Volatile.Read(ref fraction) is > 0 and var done ? $" {(int)(100 * done)}%" : "";
                var seconds = clock.GetElapsedTime(started).TotalSeconds;
                var line = string.Create(CultureInfo.InvariantCulture, $"{label}{share} ({seconds:0} s)");
                drawnLength = Math.Max(drawnLength, line.Length);
                error.Write('\r' + line.PadRight(drawnLength));
            }
        }
    }
}
