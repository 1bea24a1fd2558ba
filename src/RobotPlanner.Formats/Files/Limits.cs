namespace RobotPlanner.Formats;

/// <summary>The bounds on input. docs/operator/roadmap-format.md states them.</summary>
internal static class Limits
{
    /// <summary>The size of a roadmap file, which is streamed.</summary>
    public const long RoadmapBytes = 1L << 30;

    /// <summary>The size of an input that is held whole: any other file, and whatever comes through a pipe.</summary>
    public const long WholeFileBytes = 256L << 20;

    /// <summary>The levels of lists and mappings, with aliases expanded.</summary>
    public const int Depth = 64;

    /// <summary>The characters from one YAML value's end to the next one's.</summary>
    public const int ValueLength = 16 << 20;

    /// <summary>The values of a YAML file that is held whole.</summary>
    public const int HeldValues = 5_000_000;

    /// <summary>The values held of a roadmap, whose waypoints and arcs pass through one by one.</summary>
    public const int HeldRoadmapValues = 1_000_000;

    /// <summary>The values that the aliases of any file may stand for.</summary>
    public const int AliasAllowance = 1_000_000;

    /// <summary>The further values that they may stand for, for each value written out before them.</summary>
    public const int AliasRatio = 50;

    /// <summary>The cells of an occupancy map: 800 by 800 metres at 5 cm.</summary>
    public const int MapCells = 1 << 28;
}
