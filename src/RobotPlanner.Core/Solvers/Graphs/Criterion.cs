using System.Runtime.CompilerServices;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Solvers.Graphs;

/// <summary>Gives the cost of an arc, by index. It must be finite and not negative.</summary>
internal delegate double ArcCost(Roadmap roadmap, int arc);

/// <summary>What a router minimises: the cost by an objective, or any other cost that adds up along a chain.</summary>
/// <param name="Objective">The objective, unless there is another cost.</param>
/// <param name="OtherCost">The other cost, or null.</param>
internal readonly record struct Criterion(Objective Objective, ArcCost? OtherCost = null)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(Roadmap roadmap, int arc) => OtherCost is null && Objective != Objective.Time
        ? roadmap.Arcs.ItemRef(arc).Energy.Cost(Objective, roadmap.Heights)
        : CostBesideEnergy(roadmap, arc);

    /// <summary>The fuzzy number that an arc's cost is taken from: its energy, its time, or the other cost.</summary>
    public FuzzyEnergy AmountOf(Roadmap roadmap, int arc) =>
        OtherCost is not null ? FuzzyEnergy.Crisp(OtherCost(roadmap, arc))
        : Objective == Objective.Time ? roadmap.ArcTime(arc) ?? FuzzyEnergy.Zero
        : roadmap.Arcs.ItemRef(arc).Energy;

    private double CostBesideEnergy(Roadmap roadmap, int arc) =>
        OtherCost?.Invoke(roadmap, arc) ?? AmountOf(roadmap, arc).Score(roadmap.Heights);
}
