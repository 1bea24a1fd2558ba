using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Makes a node a managed one: it offers the lifecycle services, and keeps a bond while active.</summary>
internal sealed class ManagedLifecycle : IDisposable
{
    private readonly RosNode node;
    private readonly Action<bool> onActiveChanged;
    private readonly Endpoints endpoints;
    private readonly Action<TransitionEventMsg> announce;
    private readonly Publisher<BondStatusMsg> heartbeats;
    private readonly Lock changing = new();
    private volatile LifecycleState state = LifecycleState.Unconfigured;
    private Bond? bond;

    /// <param name="node">The node, which starts unconfigured.</param>
    /// <param name="layout">The layout of the transition events.</param>
    /// <param name="onActiveChanged">Told whether the node is active, before the manager learns of a change.</param>
    public ManagedLifecycle(RosNode node, Layout layout, Action<bool> onActiveChanged)
    {
        this.node = node;
        this.onActiveChanged = onActiveChanged;
        endpoints = layout.On(node);
        announce = endpoints.Advertise<TransitionEventMsg>("~/transition_event");
        heartbeats = endpoints.Own(node.CreatePublisher<BondStatusMsg>("bond"));
        endpoints.Own(node.CreateService<ChangeStateRequestMsg, ChangeStateResponseMsg>(
            "~/change_state", request => new() { Success = Change(request.Transition) }));
        endpoints.Own(node.CreateService<GetAvailableStatesRequestMsg, GetAvailableStatesResponseMsg>(
            "~/get_available_states",
            _ => new() { AvailableStates = [.. Enum.GetValues<LifecycleState>().Select(LifecycleGraph.ToMessage)] }));
        OfferTransitions("~/get_available_transitions", () => LifecycleGraph.From(state));
        OfferTransitions("~/get_transition_graph", () => LifecycleGraph.Transitions);

        // A manager starts to call once it sees this service, so it comes last.
        endpoints.Own(node.CreateService<GetStateRequestMsg, GetStateResponseMsg>(
            "~/get_state", _ => new() { CurrentState = state.ToMessage() }));
    }

    /// <summary>Configures and activates the node, as a manager would.</summary>
    public void Start()
    {
        Change(new() { Label = "configure" });
        Change(new() { Label = "activate" });
    }

    public void Dispose()
    {
        lock (changing)
        {
            state = LifecycleState.Finalized;
            bond?.Dispose();
            bond = null;
        }

        endpoints.Dispose();
    }

    private void OfferTransitions(string name, Func<IEnumerable<LifecycleTransition>> transitions) =>
        endpoints.Own(node.CreateService<GetAvailableTransitionsRequestMsg, GetAvailableTransitionsResponseMsg>(
            name, _ => new() { AvailableTransitions = [.. transitions().Select(LifecycleGraph.ToMessage)] }));

    /// <summary>Takes the transition with the given label, or else number, if the present state has it.</summary>
    private bool Change(TransitionMsg asked)
    {
        lock (changing)
        {
            var first = LifecycleGraph.From(state)
                .FirstOrDefault(step => asked.Label.Length > 0 ? step.Label == asked.Label : step.Id == asked.Id);
            if (first is null)
            {
                var known = LifecycleGraph.From(state).Select(step => $"{step.Label} ({step.Id})");
                node.Logger.Warn(
                    $"Refused a lifecycle transition: the node is {state.ToMessage().Label}, "
                    + $"which allows {string.Join(", ", known.DefaultIfEmpty("none"))}");
                return false;
            }

            Take(first);
            var second = LifecycleGraph.From(state).Single();
            SetActive(second.To == LifecycleState.Active);
            Take(second);
            node.Logger.Info($"The node is {state.ToMessage().Label}");
            return true;
        }
    }

    private void SetActive(bool active)
    {
        if (active != bond is not null)
        {
            onActiveChanged(active);
            bond?.Dispose();
            bond = active ? new Bond(node, heartbeats) : null;
        }
    }

    private void Take(LifecycleTransition transition)
    {
        state = transition.To;
        var now = node.Clock.Now;
        var description = transition.ToMessage();
        announce(new()
        {
            Timestamp = (ulong)now.Ticks * TimeSpan.NanosecondsPerTick,
            Stamp = TimeMsg.From(now),
            Transition = description.Transition,
            StartState = description.StartState,
            GoalState = description.GoalState,
        });
    }
}
