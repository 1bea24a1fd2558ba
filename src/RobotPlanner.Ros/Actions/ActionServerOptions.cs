namespace RobotPlanner.Ros;

/// <summary>Which goals an action server takes. Immutable.</summary>
internal sealed record ActionServerOptions<TGoal>
{
    /// <summary>The layout of the action's messages, if they vary between releases.</summary>
    public Layout Layout { get; init; } = Layout.Humble;

    /// <summary>Whether a new goal stops those that run. By default they run side by side.</summary>
    public bool Preempts { get; init; }

    /// <summary>Says, on the receiving thread, whether a goal is accepted. All are by default.</summary>
    public Func<TGoal, bool> Accept { get; init; } = _ => true;
}
