using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;

namespace RobotPlanner.Nodes;

/// <summary>What a node that hosts a <see cref="PlannerNode"/> decides for it.</summary>
internal sealed record PlannerSetup
{
    /// <summary>The default of the <c>roadmap</c> parameter.</summary>
    public string Roadmap { get; init; } = "";

    /// <summary>The default of the <c>go_to</c> parameter: whether the action that drives Nav2 is offered.</summary>
    public bool OffersGoTo { get; init; }

    /// <summary>The <c>controller_speed</c> parameter, if the host has declared it for its own use.</summary>
    public double? ControllerSpeed { get; init; }

    /// <summary>Reads a roadmap file, at start-up and at each reload.</summary>
    public Func<string, ReadResult<Roadmap>> Read { get; init; } = path => RoadmapFile.Load(path);
}
