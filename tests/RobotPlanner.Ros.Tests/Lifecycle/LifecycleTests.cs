using System.Collections.Concurrent;

namespace RobotPlanner.Ros.Tests;

public class LifecycleTests
{
    [Fact]
    public async Task Only_the_transitions_of_the_present_state_are_taken()
    {
        using var graph = new TestGraph();
        var changes = new List<bool>();
        using var lifecycle = new ManagedLifecycle(graph.Node("managed"), Layout.Humble, changes.Add);
        var manager = graph.Node("manager");
        var change = manager.CreateClient<ChangeStateRequestMsg, ChangeStateResponseMsg>("managed/change_state");
        var get = manager.CreateClient<GetStateRequestMsg, GetStateResponseMsg>("managed/get_state");
        (byte Id, string Label, bool Taken, string State)[] steps =
        [
            (3, "", false, "unconfigured"), (1, "", true, "inactive"), (30, "", false, "inactive"),
            (3, "", true, "active"), (2, "", false, "active"), (4, "", true, "inactive"), (2, "", true, "unconfigured"),
            (0, "configure", true, "inactive"), (2, "activate", true, "active"), (0, "shutdown", true, "finalized"),
            (1, "", false, "finalized"),
        ];
        foreach (var (id, label, taken, state) in steps)
        {
            var reply = await change.CallAsync(new() { Transition = { Id = id, Label = label } }, graph.Timeout);
            var now = await get.CallAsync(new(), graph.Timeout);
            Assert.Equal((taken, state), (reply.Success, now.CurrentState.Label));
        }

        Assert.Equal([true, false, true, false], changes);
    }

    [Fact]
    public async Task The_bond_beats_while_the_nodes_thread_is_busy_and_is_broken_at_the_end()
    {
        using var graph = new TestGraph();
        var node = graph.Node("managed");
        var beats = new ConcurrentQueue<BondStatusMsg>();
        graph.Node("manager").CreateSubscription<BondStatusMsg>("bond", beats.Enqueue);
        using (var lifecycle = new ManagedLifecycle(node, Layout.Humble, _ => { }))
        {
            var released = new TaskCompletionSource();
            node.Post(released.Task.Wait);
            lifecycle.Start();
            await graph.Until(() => beats.Count >= 3);
            released.SetResult();
            Assert.All(beats, beat => Assert.Equal(("managed", true), (beat.Id, beat.Active)));
        }

        await graph.Until(() => beats.Any(beat => !beat.Active));
        Assert.Single(beats.DistinctBy(beat => beat.InstanceId));
    }
}
