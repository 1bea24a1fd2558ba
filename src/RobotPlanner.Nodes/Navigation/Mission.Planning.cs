using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;
using static System.FormattableString;

namespace RobotPlanner.Nodes.Navigation;

// This part asks the planner, and acts on its answers.
internal sealed partial class Mission
{
    private static readonly TimeSpan BusyPause = TimeSpan.FromSeconds(1);

    private PlanRouteRequestMsg? question;
    private TimeSpan? busyAt;
    private Cause cause;

    // The leg leads to the nearest charger and may not fit the charge, so no new plan could do better.
    private bool isLastResort;

    /// <summary>What led to planning, where that changes what is done when no route is safe.</summary>
    private enum Cause
    {
        Other,
        Drain,
        Charged,
    }

    private void AskIfDue()
    {
        if (question is not null || news is null || (now - busyAt)?.Duration() < BusyPause)
        {
            return;
        }

        var back = Trip.WayBack();
        var budget = Math.Max(0, Usable(battery.Charge) - (back?.Way.Energy.WorstCase ?? 0));
        var capacity = Capacity() is { } full ? Usable(full) : (double?)null;
        Ask(Trip.ToGoal(back?.Waypoint, budget, capacity), reply =>
        {
            var drainsFast = cause == Cause.Drain || (DrainFactor > 1 && cause != Cause.Charged);
            var mayTurnAside = drainsFast && capacity is not null && Trip.IsGoalFixed;
            if (reply.Status == PlanRouteResponseMsg.OVER_BUDGET && mayTurnAside)
            {
                SeekCharger(back, reply);
            }
            else if (Accept(reply))
            {
                Trip.Learn(reply);
                Drive(reply, back?.Way, null);
            }
        });
    }

    private double Usable(double energy) => Math.Min(drain?.Usable(energy) ?? energy, Trip.UsableShare * energy);

    /// <summary>Makes for the nearest charger, as the best chance of a robot that has no safe route left.</summary>
    private void SeekCharger((Section Way, string Waypoint)? back, PlanRouteResponseMsg overBudget) =>
        Ask(Trip.FindCharger(back?.Waypoint), found =>
        {
            if (Accept(found.Status == PlanRouteResponseMsg.OK ? found : overBudget))
            {
                var charger = found.Details.ReserveCharger;
                Ask(Trip.ToCharger(back?.Waypoint, charger), reply =>
                {
                    if (Accept(reply))
                    {
                        Trip.UsableShare = Usable(1);
                        Reason += ", and no route to the goal is safe now";
                        Drive(reply, back?.Way, charger);
                    }
                });
            }
        });

    /// <summary>Asks, and passes over an answer that has been overtaken or says to try later.</summary>
    private void Ask(PlanRouteRequestMsg request, Action<PlanRouteResponseMsg> answered)
    {
        question = request;
        links.Ask(request, reply =>
        {
            if (question != request)
            {
                return;
            }

            // An answer from a revision that is not known yet is asked for again when that revision's status comes.
            if (reply.Status is PlanRouteResponseMsg.BUSY or PlanRouteResponseMsg.NO_ROADMAP)
            {
                question = null;
                busyAt = now;
            }
            else if (reply.Route.Revision <= news!.Revision)
            {
                question = null;
                answered(reply);
            }
        });
    }

    /// <summary>Says whether a reply has a route that can be driven, and otherwise waits or gives up.</summary>
    private bool Accept(PlanRouteResponseMsg reply)
    {
        switch (reply.Status)
        {
            case PlanRouteResponseMsg.OK when reply.Route.Path.Poses.Length > 0:
                return true;
            case PlanRouteResponseMsg.OK:
                Halt(Activity.Refused, "The route passes a waypoint with no position.", GoToResultMsg.INVALID_REQUEST);
                return false;
            case PlanRouteResponseMsg.NO_ROUTE when Trip.Blocked is [.., var arc]:
                Halt(Activity.Refused, $"There is no way round {arc}: {reply.Message}", GoToResultMsg.BLOCKED);
                return false;
            case PlanRouteResponseMsg.NO_ROUTE or PlanRouteResponseMsg.OVER_BUDGET or PlanRouteResponseMsg.OFF_ROADMAP:
                Halt(Activity.Waiting, $"No route can be driven now: {reply.Message}", reply.Status);
                return false;
            default:
                Halt(Activity.Refused, $"The goal is refused: {reply.Message}", reply.Status);
                return false;
        }
    }

    private void Drive(PlanRouteResponseMsg reply, Section? wayBack, string? lastResort)
    {
        legs = new(RouteLegs.Cut(reply, wayBack, place.Floor, lastResort));
        isLastResort = lastResort is not null;
        allowed = 0;
        var leg = legs.Peek();
        if (leg is { Charger: not null, MetresLeft: <= LastStretch } && (battery.IsCharging || battery.IsFull))
        {
            StartCharging();
            return;
        }

        links.Drive(leg);
        var doing = wayBack is not null ? "Backing out of the blocked lane, and driving"
            : reply.Details.LeavesClosedLane ? "Leaving the closed lane, and driving"
            : "Driving";
        var target = leg.Charger ?? "the goal";
        Become(Activity.Driving, Invariant($"{doing} {leg.MetresLeft:0.#} m to {target}, {Charge()}."));
    }
}
