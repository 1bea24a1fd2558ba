using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;

namespace RobotPlanner.Nodes.Recording;

/// <summary>The recorder's parameters, all fixed at start-up. An optional one that is not given is null.</summary>
internal sealed record RecorderParameters(
    string Roadmap,
    string Log,
    string BaseFrame,
    string BatteryTopic,
    double? Capacity,
    string? Floor,
    double? Tolerance,
    double AllowedDrift)
{
    /// <exception cref="RosException">A parameter is not valid.</exception>
    public static RecorderParameters Declare(NodeParameters parameters)
    {
        double? Optional(string name, double most, string description) =>
            parameters.Fixed(name, 0, 0, most, description) is > 0 and var value ? value : null;

        var roadmap = parameters.Fixed("roadmap", "", "The roadmap's YAML file.", PathParameters.CheckRoadmap);
        var log = parameters.FixedPath("log", "The CSV file to add a row to for each arc driven.");
        return new(
            PathParameters.ExpandHome(roadmap),
            log.Length > 0 ? log : throw new RosException("expected the file to record in, as in -p log:=drives.csv"),
            parameters.Fixed("base_frame", "base_link", "The robot's frame in TF."),
            parameters.Fixed("battery_topic", "battery_state", "A sensor_msgs/BatteryState topic."),
            Optional(
                "battery_capacity", Arc.MaxEnergy, "A full battery, in the roadmap's unit, or in Wh if that is %."),
            parameters.Fixed("floor", "", "The floor of a robot that reports no height.") is [_, ..] floor
                ? floor
                : null,
            Optional(
                "tolerance", Position.MaxCoordinate, "The metres by which the robot may miss a lane; 0 to choose."),
            parameters.Fixed(
                "max_drift", 0.15, 0.01, 100, "The share by which energies may differ from the roadmap's."));
    }
}
