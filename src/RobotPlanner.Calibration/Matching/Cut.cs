namespace RobotPlanner.Calibration.Matching;

/// <summary>The time in which a robot drove one arc from end to end.</summary>
/// <param name="Start">When it left the first waypoint.</param>
/// <param name="End">When it reached the second.</param>
/// <param name="Metres">How far it drove.</param>
internal sealed record Cut(double Start, double End, double Metres)
{
    /// <summary>The arc, and any parallel ones that are just like it.</summary>
    public int[] Arcs { get; init; } = [];

    /// <summary>The start and the end of its longest wait on the way; null for none.</summary>
    public (double Start, double End)? Wait { get; init; }

    /// <summary>Whether it had stood at the first waypoint.</summary>
    public bool StoodBefore { get; init; }

    /// <summary>Whether it then stood at the second.</summary>
    public bool StoodAfter { get; init; }

    public double Seconds => End - Start;
}
