namespace RobotPlanner.Formats.Peers;

/// <summary>Which part of a file to import, and how to read it.</summary>
internal sealed record ImportOptions
{
    /// <summary>The graph of an Open-RMF building; null for the lowest that has lanes.</summary>
    public int? Graph { get; init; }

    /// <summary>The vehicle type of a LIF file, or the kind of robot of a tmap2 file; null for all together.</summary>
    public string? Vehicle { get; init; }

    /// <summary>Whether GeoJSON holds longitude and latitude rather than metres; null to tell by the numbers.</summary>
    public bool? InDegrees { get; init; }

    /// <summary>Whether to read GeoJSON as Nav2's route server does: in metres, and with straight edges.</summary>
    public bool AsNav2Reads { get; init; }

    /// <summary>The titles of a table's energy columns, set off by commas; null for the usual ones.</summary>
    public string? EnergyColumns { get; init; }

    /// <summary>The same for its time columns.</summary>
    public string? TimeColumns { get; init; }

    /// <summary>Whether a table's rows are two-way lanes, unless they say otherwise.</summary>
    public bool TwoWay { get; init; }

    /// <summary>The command's options that stand behind the values given here.</summary>
    public IEnumerable<string> Given => new (string Name, object? Value)[]
    {
        ("--graph", Graph), ("--vehicle", Vehicle), ("--coordinates", InDegrees),
        ("--energy", EnergyColumns), ("--time", TimeColumns), ("--two-way", TwoWay ? true : null),
    }.Where(option => option.Value is not null).Select(option => option.Name);
}
