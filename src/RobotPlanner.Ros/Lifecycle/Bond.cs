using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Tells a lifecycle manager that a node is alive, from construction until it is disposed.</summary>
/// <remarks>
/// The heartbeat has a thread of its own: after four silent seconds Nav2's manager resets every node that it manages,
/// so it must not wait behind callbacks or for the thread pool.
/// </remarks>
internal sealed class Bond : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(4);

    private readonly ManualResetEventSlim broken = new(initialState: false, spinCount: 0);
    private readonly Thread heart;

    public Bond(RosNode node, Publisher<BondStatusMsg> publisher)
    {
        var instance = Guid.NewGuid().ToString();
        void Beat(bool active) => node.Guard(() => publisher.Publish(new()
        {
            Header = { Stamp = node.Clock.Stamp() },
            Id = node.Name,
            InstanceId = instance,
            Active = active,
            HeartbeatTimeout = (float)Timeout.TotalSeconds,
            HeartbeatPeriod = (float)Period.TotalSeconds,
        }));

        heart = new Thread(() =>
        {
            do
            {
                Beat(active: true);
            }
            while (!broken.Wait(Period));
            Beat(active: false);
        })
        { Name = "bond", IsBackground = true };
        heart.Start();
    }

    /// <summary>Tells the manager that the bond is broken on purpose.</summary>
    public void Dispose()
    {
        broken.Set();
        heart.Join();
        broken.Dispose();
    }
}
