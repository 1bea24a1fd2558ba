using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros;

namespace RobotPlanner.Nodes;

/// <summary>Declares the planner node's parameters.</summary>
internal sealed class PlannerParameters
{
    private const int MaxMetres = 1_000_000;

    /// <exception cref="RosException">A value given at start-up is not valid.</exception>
    public PlannerParameters(NodeParameters parameters, PlannerSetup setup)
    {
        int Limit(string name, int standard, int least, int most, string description) => (int)parameters.Declare<long>(
            name,
            standard,
            new() { Description = description, ReadOnly = true, Minimum = least, Maximum = most }).Value;

        Roadmap = parameters.Declare("roadmap", setup.Roadmap, new()
        {
            Description = "The roadmap file. Setting it serves that file at once.",
            Constraints = "After start-up, a file in or below the first roadmap's folder",
            Validate = PathParameters.CheckRoadmap,
        });
        var map = parameters.FixedPath(
            "map", "A Nav2 occupancy map, so that no pose joins the roadmap through a wall. Empty for none.");
        var floor = parameters.Fixed("map_floor", "", "The map's floor. Empty for the first one.");
        Map = map.Length > 0 ? new MapSource(map, floor) : null;
        StateFile = parameters.FixedPath(
            "state_file", "Where closures and prices are kept across restarts. Empty for nowhere.");
        Watch =
            parameters.Declare("watch", true, new() { Description = "Reload when the roadmap or map file changes." });
        Solver = parameters.Declare("solver", SolverNames.All[0], new()
        {
            Description = "What builds the tables. All give the same routes.",
            Constraints = string.Join(", ", SolverNames.All),
            Validate = name => SolverNames.TryParse(name, out _)
                ? null
                : $"expected one of {string.Join(", ", SolverNames.All)}",
        });
        TableMemoryLimit = parameters.Declare("table_memory_limit", RouterOptions.DefaultTableMemoryLimit, new()
        {
            Description = "The most bytes for tables. Past it, routes are searched on demand.",
            Minimum = 0,
            Maximum = 1L << 50,
        });
        SnapDistance = parameters.Declare("snap_distance", new PlannerOptions().SnapDistance, new()
        {
            Description = "The most metres between a pose and the lane that it joins.",
            Minimum = 0,
            Maximum = MaxMetres,
        });
        PathResolution = parameters.Declare("path_resolution", 0.1, new()
        {
            Description = "The most metres between the poses of a path; 0 for waypoints only.",
            Minimum = 0,
            Maximum = MaxMetres,
        });

        var standard = new RequestLimits();
        Limits = new RequestLimits
        {
            Via = Limit("max_via", standard.Via, 0, standard.Via, "The most via points in a request."),
            Avoid = Limit("max_avoid", standard.Avoid, 0, standard.Avoid, "The most names to avoid in a request."),
            MatrixPairs = Limit(
                "max_matrix_pairs", standard.MatrixPairs, 0, standard.MatrixPairs, "The most pairs in a cost matrix."),
            UpdatedArcs = Limit(
                "max_update_arcs", standard.UpdatedArcs, 0, standard.UpdatedArcs, "The most names in one update."),
            Queued = Limit(
                "max_queued_requests", standard.Queued, 1, 10_000, "The most requests that wait in each queue."),
            Timeout = TimeSpan.FromSeconds(parameters.Declare("request_timeout", standard.Timeout.TotalSeconds, new()
            {
                Description = "The seconds after which a plan or a cost matrix is given up as BUSY.",
                ReadOnly = true,
                Minimum = 0.001,
                Maximum = 3600,
            }).Value),
        };
    }

    public Parameter<string> Roadmap { get; }

    public MapSource? Map { get; }

    public string StateFile { get; }

    public Parameter<bool> Watch { get; }

    public Parameter<string> Solver { get; }

    public Parameter<long> TableMemoryLimit { get; }

    public Parameter<double> SnapDistance { get; }

    public Parameter<double> PathResolution { get; }

    public RequestLimits Limits { get; }
}
