using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>The way back to the client that made one request. Thread safe.</summary>
/// <typeparam name="TResponse">The response type.</typeparam>
public sealed class Responder<TResponse>
    where TResponse : IRosMessage<TResponse>
{
    private readonly ReplyGate gate;
    private readonly Caller caller;

    internal Responder(ReplyGate gate, Caller caller) => (this.gate, this.caller) = (gate, caller);

    /// <summary>
    /// Sends the reply; call it once. It never waits for the client, and does nothing once the service is gone.
    /// </summary>
    public void Send(TResponse response) => gate.Send(caller, caller.Encode(response));
}
