using System.Diagnostics;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros.Rcl;

/// <summary>
/// Tries again to reply to clients that could not hear. A request can arrive before its client's reader is discovered.
/// The middleware then blocks the reply for about 100 ms, and gives it up. Thread safe.
/// </summary>
/// <param name="onFault">Told of a reply that is given up for good.</param>
internal sealed class ReplyRetries(Action<Exception> onFault) : IDisposable
{
    private const int MostWaiting = 1000;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    // Each attempt may block its service, so they are made one at a time and with a pause before each.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly WorkQueue queue = new("ros replies", 1, MostWaiting, onFault);

    public IReplyPath PathTo(RclEntity server, string service, RclBridge.CallId call) =>
        new ReplyPath(this, server, service, call);

    public void Dispose() => queue.Dispose();

    private void Schedule(string service, long firstTriedAt, Action attempt)
    {
        var failure = new RosException($"a reply from {service} was dropped: its client's reader was not discovered");
        var queued = queue.TryAdd(() =>
        {
            if (Stopwatch.GetElapsedTime(firstTriedAt) >= LongestWait)
            {
                throw failure;
            }

            Thread.Sleep(Pause);
            attempt();
        });
        if (!queued)
        {
            onFault(failure);
        }
    }

    private sealed class ReplyPath(ReplyRetries retries, RclEntity server, string service, RclBridge.CallId call)
        : IReplyPath
    {
        private Action? answerAgain;
        private long? firstTriedAt;

        public void Send(ReadOnlySpan<byte> payload)
        {
            var id = call;
            if (!server.Send(payload, ref id))
            {
                firstTriedAt ??= Stopwatch.GetTimestamp();
                retries.Schedule(service, firstTriedAt.Value, answerAgain ?? Resend(payload.ToArray()));
            }
        }

        public void WhenHeard(Action answer)
        {
            // rcl cannot tell beforehand whether the client will hear.
            answerAgain = answer;
            answer();
        }

        private Action Resend(byte[] payload) => () => Send(payload);
    }
}
