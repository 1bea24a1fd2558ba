namespace RobotPlanner.Formats.Occupancy;

/// <summary>What a cell of an <see cref="OccupancyMap"/> holds.</summary>
public enum Cell : byte
{
    /// <summary>Neither known to be free nor known to be occupied. It blocks nothing.</summary>
    Unknown,

    /// <summary>Open floor.</summary>
    Free,

    /// <summary>A wall or another obstacle.</summary>
    Occupied,
}
