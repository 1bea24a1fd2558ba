using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Risk;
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

    // They stand in the order of their codes.
    private static readonly string[] Objectives = ["expected", "worst_case", "time"];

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
        Defaults = DeclareDefaults(parameters);
        BaseFrame = parameters.Fixed("base_frame", "base_link", "The robot's own frame.");
        TransformTimeout = TimeSpan.FromSeconds(
            parameters.Fixed("transform_timeout", 1, 0.001, 1e6, "The age in seconds at which a transform is stale."));
        IsReadOnly = parameters.DeclareReadOnly();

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

    /// <summary>Gives the present values of the parameters that complete a request.</summary>
    public Func<RequestDefaults> Defaults { get; }

    public string BaseFrame { get; }

    public TimeSpan TransformTimeout { get; }

    public bool IsReadOnly { get; }

    public RequestLimits Limits { get; }

    private static Func<RequestDefaults> DeclareDefaults(NodeParameters parameters)
    {
        Parameter<double> Number(string name, double usual, double most, string description) =>
            parameters.Declare(name, usual, new() { Description = description, Minimum = 0, Maximum = most });
        Parameter<string> Name(string name, string description) =>
            parameters.Declare(name, "", new() { Description = description });

        var objective = parameters.Declare("objective", Objectives[0], new()
        {
            Description = "What to minimise.",
            Constraints = string.Join(", ", Objectives),
            Validate = name => Objectives.Contains(name) ? null : $"expected one of {string.Join(", ", Objectives)}",
        });
        var risk = Number("risk", 0, RiskBound.MostRisk, "The chance that a leg may overrun; 0 for the worst case.");
        var profile = Name("profile", "One of the roadmap's profiles. Empty for none.");
        var resolution =
            Number("path_resolution", 0.1, MaxMetres, "The most metres between the poses of a path; 0 for corners.");
        var radius = Number("corner_radius", 0, MaxMetres, "The radius to which corners are rounded; 0 for sharp.");
        var startFloor = Name("start_floor", "The floor of start poses and of the robot. Empty to tell it by height.");
        var goalFloor = Name("goal_floor", "The floor of goal poses. Empty to tell it by height.");
        var trustsZ = parameters.Declare(
            "trust_z", false, new() { Description = "Tell a pose's floor by its height even where that is about 0." });
        return () => new()
        {
            Objective = (Objective)Array.IndexOf(Objectives, objective.Value),
            Risk = risk.Value,
            Profile = profile.Value,
            PathResolution = resolution.Value,
            CornerRadius = radius.Value,
            StartFloor = startFloor.Value,
            GoalFloor = goalFloor.Value,
            TrustsZ = trustsZ.Value,
        };
    }
}
