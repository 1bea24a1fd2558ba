using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Navigation;
using RobotPlanner.Ros;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>Declares the route server's own parameters, under Nav2's names where it has them.</summary>
internal sealed class RouteServerParameters
{
    private const double MaxMetres = 1000;

    /// <exception cref="RosException">A value is not valid.</exception>
    public RouteServerParameters(NodeParameters parameters)
    {
        GraphFile = parameters.FixedPath("graph_filepath", "Nav2's name for 'roadmap'. Either may be GeoJSON.");
        Autostart = parameters.Fixed("autostart_node", false, "Become active without a lifecycle manager.");
        OffersPlanner = parameters.Fixed("planner_server", false, "Stand in for Nav2's planner server as well.");
        PathDensity =
            parameters.Fixed("path_density", 0.05, 0.001, MaxMetres, "The most metres between the poses of a path.");
        var smooth = parameters.Fixed("smooth_corners", false, "Round the corners of paths.");
        var radius = parameters.Fixed("smoothing_radius", 1.0, 0, MaxMetres, "The radius of rounded corners.");
        CornerRadius = smooth ? radius : 0;
        NodeRadius = parameters.Fixed(
            "radius_to_achieve_node", 2.0, 0.001, MaxMetres, "The metres within which a node can be passed.");
        BoundaryRadius = parameters.Fixed(
            "boundary_radius_to_achieve_node", 1.0, 0.001, MaxMetres, "The metres within which an end is reached.");
        var rate = parameters.Fixed("tracker_update_rate", 50.0, 0.1, 1000, "How often a second the robot is tracked.");
        TrackingPeriod = TimeSpan.FromSeconds(1 / rate);
        ControllerSpeed = GoToSettings.DeclareControllerSpeed(parameters);
    }

    public string GraphFile { get; }

    public bool Autostart { get; }

    public bool OffersPlanner { get; }

    public double PathDensity { get; }

    /// <summary>0 leaves corners to the planner's own parameter.</summary>
    public double CornerRadius { get; }

    public double NodeRadius { get; }

    public double BoundaryRadius { get; }

    public TimeSpan TrackingPeriod { get; }

    public double ControllerSpeed { get; }
}
