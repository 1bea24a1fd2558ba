namespace RobotPlanner.Formats.Peers;

/// <summary>Which part of a file to import.</summary>
internal sealed record ImportOptions
{
    /// <summary>The graph of an Open-RMF building; null for the lowest that has lanes.</summary>
    public int? Graph { get; init; }

    /// <summary>The vehicle type of a LIF file, or the kind of robot of a tmap2 file; null for all together.</summary>
    public string? Vehicle { get; init; }
}
