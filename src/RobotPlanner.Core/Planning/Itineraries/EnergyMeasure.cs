using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>The score or the worst case. Both can be read off a chain's energy, without going over its arcs.</summary>
internal sealed class EnergyMeasure(Router router, Objective objective)
    : Measure(router, join => join.ConnectorEnergy.Cost(objective, router.Roadmap.Heights))
{
    protected override double Cost(Join from, Chain chain, Join to)
    {
        var roadmap = Router.Roadmap;
        return (chain.Energy + (from.Leaving(roadmap) + to.Arriving(roadmap))).Cost(objective, roadmap.Heights);
    }
}
