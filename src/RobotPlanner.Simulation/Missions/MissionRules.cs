namespace RobotPlanner.Simulation.Missions;

/// <summary>What a robot has and does on its missions, whatever energies its planner believes.</summary>
/// <param name="Capacity">The energy of a full battery.</param>
internal sealed record MissionRules(double Capacity)
{
    /// <summary>The risk by which legs are judged; null for their worst case.</summary>
    public double? Risk { get; init; }

    /// <summary>Whether it plans again after each charge, and when its battery falls too fast.</summary>
    public bool PlansAgain { get; init; }
}
