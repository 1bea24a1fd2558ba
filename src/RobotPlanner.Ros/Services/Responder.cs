using RobotPlanner.Ros.Messages;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros;

/// <summary>The way back to the client that made one request. Thread safe.</summary>
/// <typeparam name="TResponse">The response type.</typeparam>
public sealed class Responder<TResponse>
    where TResponse : IRosMessage<TResponse>
{
    private readonly Executor executor;
    private readonly IReplyPath path;

    internal Responder(Executor executor, IReplyPath path)
    {
        this.executor = executor;
        this.path = path;
    }

    /// <summary>
    /// Sends the reply; call it once. It does nothing once the service is gone. A reply to a client that has not been
    /// fully discovered is kept and sent later; only on rcl does that first block the caller, for up to 100 ms.
    /// </summary>
    public void Send(TResponse response) => path.Send(CdrWriter.Encode(response));

    /// <summary>
    /// Runs <paramref name="answer"/> as soon as the client can hear a reply, which is at once for all but a new one.
    /// From then on <see cref="Send"/> keeps no reply for later, when it might be out of date. If the reply cannot be
    /// sent after all, <paramref name="answer"/> runs again, so it must do no harm twice.
    /// </summary>
    internal void WhenHeard(Action answer) => path.WhenHeard(() => executor.Guard(answer));
}
