using System.Text.Json.Nodes;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Cli.Common.Outputs;

namespace RobotPlanner.Cli.Planning;

/// <summary>What <c>plan --json</c> prints. Its keys are those of the ROS reply.</summary>
internal static class PlanJson
{
    public static JsonObject Of(PlanResult result, Roadmap roadmap)
    {
        var route = result.Route;
        var shortfall = result.Shortfall;
        var overrun = shortfall?.OverrunPossibility ?? default;
        var json = new JsonObject
        {
            ["status"] = result.Status.Name(),
            ["message"] = result.Message,
            ["waypoints"] = List(route?.WaypointIds ?? [], id => id),
            ["energy"] = (route?.Energy ?? shortfall?.Energy) is { } energy ? Of(energy) : null,
            ["score"] = route?.Score ?? shortfall?.Score,
            ["charging_stops"] = List(route?.ChargingStopIds ?? [], id => id),
            ["unit"] = roadmap.Settings.Unit,
            ["overrun_possibility"] = route is null && shortfall is null
                ? null
                : new JsonArray(overrun.Low, overrun.High),
        };
        if (shortfall is not null)
        {
            json["energy_needed"] = double.IsFinite(shortfall.Needed) ? shortfall.Needed : null;
            json["energy_available"] = shortfall.Available;
        }

        if (route is not null)
        {
            AddDetails(json, route);
        }

        if (route is { Alternatives.IsEmpty: false })
        {
            json["alternatives"] = List(route.Alternatives, OfAlternative);
            json["alternatives_are_complete"] = route.AlternativesAreComplete;
        }

        return json;
    }

    private static JsonObject OfAlternative(Route route)
    {
        var json = new JsonObject
        {
            ["waypoints"] = List(route.WaypointIds, id => id),
            ["energy"] = Of(route.Energy),
            ["score"] = route.Score,
            ["charging_stops"] = List(route.ChargingStopIds, id => id),
        };
        AddDetails(json, route);
        return json;
    }

    private static void AddDetails(JsonObject json, Route route)
    {
        json["length"] = route.Length;
        json["arcs"] = List(route.Steps, step => route.Roadmap.ArcName(step.Arc));
        json["starts_on_arc"] = route.StartsOnArc;
        json["ends_on_arc"] = route.EndsOnArc;
        json["arc_energies"] = List(route.Steps, step => Of(step.Energy));
        json["entry_energy"] = Of(route.Entry?.Energy ?? default);
        json["exit_energy"] = Of(route.Exit?.Energy ?? default);
        json["charging_stop_indices"] = List(route.ChargingStops, stop => stop);
        json["leg_energies"] = List(route.LegEnergies, Of);
        json["bound"] = route.Bound;
        json["leg_bounds"] = List(route.LegBounds, bound => bound);
        json["time"] = route.Time is { } time ? Of(time) : null;
        json["time_score"] = route.Time?.Score(route.Roadmap.Heights);
        json["reserve"] = route.Reserve;
        json["reserve_charger"] = route.ReserveChargerId;
        json["leaves_closed_lane"] = route.LeavesClosedLane;
        json["may_not_be_best"] = route.MayNotBeBest;
        json["notices"] = List(route.Notices, notice => notice);
        json["via_order"] = List(route.ViaOrder, id => id);
        json["via_order_is_heuristic"] = route.ViaOrderIsHeuristic;
        json["path"] = List(route.Path, Of);
    }

    private static JsonObject Of(PathPose pose)
    {
        var json = new JsonObject
        {
            ["x"] = pose.Position.X,
            ["y"] = pose.Position.Y,
            ["z"] = pose.Position.Z,
            ["yaw"] = pose.Yaw,
        };
        if (pose.IsReverse)
        {
            json["reverse"] = true;
        }

        if (pose.SpeedLimit is { } limit)
        {
            json["speed_limit"] = limit;
        }

        return json;
    }

    private static JsonObject Of(FuzzyEnergy energy) => new()
    {
        ["lower"] = List(energy.Lower.ToArray(), number => number),
        ["upper"] = List(energy.Upper.ToArray(), number => number),
    };
}
