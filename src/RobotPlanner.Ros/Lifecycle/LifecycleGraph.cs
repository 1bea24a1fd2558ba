using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>The states of a managed node, with the numbers of <c>lifecycle_msgs/msg/State</c>.</summary>
internal enum LifecycleState : byte
{
    Unconfigured = 1,
    Inactive = 2,
    Active = 3,
    Finalized = 4,
    Configuring = 10,
    CleaningUp = 11,
    ShuttingDown = 12,
    Activating = 13,
    Deactivating = 14,
}

/// <summary>A step between two states, with its number in <c>lifecycle_msgs/msg/Transition</c>.</summary>
internal sealed record LifecycleTransition(byte Id, string Label, LifecycleState From, LifecycleState To);

/// <summary>The standard state machine of a managed node, less its failures: none of our steps can fail.</summary>
internal static class LifecycleGraph
{
    private const string Success = "transition_success";

    public static IReadOnlyList<LifecycleTransition> Transitions { get; } =
    [
        new(1, "configure", LifecycleState.Unconfigured, LifecycleState.Configuring),
        new(2, "cleanup", LifecycleState.Inactive, LifecycleState.CleaningUp),
        new(3, "activate", LifecycleState.Inactive, LifecycleState.Activating),
        new(4, "deactivate", LifecycleState.Active, LifecycleState.Deactivating),
        new(5, "shutdown", LifecycleState.Unconfigured, LifecycleState.ShuttingDown),
        new(6, "shutdown", LifecycleState.Inactive, LifecycleState.ShuttingDown),
        new(7, "shutdown", LifecycleState.Active, LifecycleState.ShuttingDown),
        new(10, Success, LifecycleState.Configuring, LifecycleState.Inactive),
        new(20, Success, LifecycleState.CleaningUp, LifecycleState.Unconfigured),
        new(30, Success, LifecycleState.Activating, LifecycleState.Active),
        new(40, Success, LifecycleState.Deactivating, LifecycleState.Inactive),
        new(50, Success, LifecycleState.ShuttingDown, LifecycleState.Finalized),
    ];

    public static IEnumerable<LifecycleTransition> From(LifecycleState state) =>
        Transitions.Where(transition => transition.From == state);

    public static StateMsg ToMessage(this LifecycleState state) =>
        new() { Id = (byte)state, Label = state.ToString().ToLowerInvariant() };

    public static TransitionDescriptionMsg ToMessage(this LifecycleTransition transition) => new()
    {
        Transition = new() { Id = transition.Id, Label = transition.Label },
        StartState = transition.From.ToMessage(),
        GoalState = transition.To.ToMessage(),
    };
}
