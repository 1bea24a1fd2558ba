namespace RobotPlanner.Nodes.Navigation;

/// <summary>What a <see cref="Mission"/> must know of its robot. Immutable.</summary>
internal sealed record MissionSettings
{
    /// <summary>The name that its requests carry.</summary>
    public string Robot { get; init; } = "";

    /// <summary>The metres off its leg at which the robot is planned for anew.</summary>
    public double MaxDeviation { get; init; } = 1;

    /// <summary>The share of the capacity at which it leaves a charger.</summary>
    public double ChargeTo { get; init; } = 1;

    /// <summary>How long it stands at a charger that gives it nothing.</summary>
    public TimeSpan ChargeTimeout { get; init; } = TimeSpan.FromMinutes(5);
}
