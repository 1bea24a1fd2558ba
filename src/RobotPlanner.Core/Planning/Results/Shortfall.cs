using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Planning;

/// <summary>
/// Why no route is safe. The best route, meaning the one of least bound without charging stops, is described but
/// not given, so that nobody drives it. Immutable.
/// </summary>
public sealed record Shortfall
{
    internal Shortfall()
    {
    }

    /// <summary>
    /// The least budget with which the same request, capacity and reserve included, gets a route; infinite for none.
    /// Where finding the least is too much work, it is the budget that does without a stop.
    /// </summary>
    public double Needed { get; internal init; }

    /// <summary>The request's budget.</summary>
    public double Available { get; internal init; }

    /// <summary>The best route's energy, without the reserve.</summary>
    public FuzzyEnergy Energy { get; internal init; }

    /// <summary>The score of <see cref="Energy"/>.</summary>
    public double Score { get; internal init; }

    /// <summary>
    /// How possible it is that the best route, with the reserve if asked for, costs more than the budget.
    /// </summary>
    public Interval OverrunPossibility { get; internal init; }
}
