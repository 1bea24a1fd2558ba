using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Planning;

/// <summary>The energies of the best routes from many starts to many goals. Immutable.</summary>
public sealed class CostMatrix
{
    internal CostMatrix(ImmutableArray<FuzzyEnergy?> energies) => Energies = energies;

    internal CostMatrix(PlanStatus status, string message)
    {
        Status = status;
        Message = message;
    }

    /// <summary>How the request ended. Unreachable pairs are no failure.</summary>
    public PlanStatus Status { get; }

    /// <summary>The cause of a failure, in one line of bounded length; empty on success.</summary>
    public string Message { get; } = "";

    /// <summary>
    /// Start <c>i</c> and goal <c>j</c> stand at <c>i * goals + j</c>, as null where there is no route. Empty on
    /// failure.
    /// </summary>
    public ImmutableArray<FuzzyEnergy?> Energies { get; } = [];
}
