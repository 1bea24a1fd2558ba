using RobotPlanner.Core.Planning;
using RobotPlanner.Formats.Occupancy;

namespace RobotPlanner.Pictures;

/// <summary>What a picture of a roadmap shows.</summary>
internal sealed record PictureOptions
{
    public const int MinWidth = 600;
    public const int MaxWidth = 6000;
    public const int DefaultWidth = 1400;

    public string Title { get; init; } = "Roadmap";

    /// <summary>In pixels. Text keeps its size, so a wider picture has room for more labels.</summary>
    public int Width { get; init; } = DefaultWidth;

    public ArcColouring Colouring { get; init; }

    /// <summary>The floors to draw, each of which the roadmap has; empty for all.</summary>
    public IReadOnlyList<string> Floors { get; init; } = [];

    /// <summary>The walls to draw under <see cref="MapFloor"/>.</summary>
    public OccupancyMap? Map { get; init; }

    /// <summary>The floor that the map shows; null for the unnamed one.</summary>
    public string? MapFloor { get; init; }

    /// <summary>An answer whose route, or shortfall, is drawn.</summary>
    public PlanResult? Plan { get; init; }

    /// <summary>The energy on board at the start of <see cref="Plan"/>.</summary>
    public double? Budget { get; init; }

    /// <summary>The energy on board after a charge.</summary>
    public double? Capacity { get; init; }
}
