using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Hierarchies;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// Corrects the costs of chargers for a short avoid list. A cost can only change if a best way passes something on the
/// list, and labels tell that at once. Only those few ways are searched again. For one request.
/// </summary>
internal sealed class ChargerDetours
{
    /// <summary>With more on the list, labelling it takes longer than a plain search.</summary>
    public const int MaxAvoided = 24;

    // A way that passes within this share of the best cost is taken to tie with it.
    private const double Rounding = 1e-9;

    private readonly Router router;
    private readonly ChargerLabels labels;
    private readonly Exclusions exclusions;
    private readonly Obstacle[]?[] obstacles = new Obstacle[]?[2];

    public ChargerDetours(Router router, ChargerLabels labels, Exclusions exclusions)
    {
        this.router = router;
        this.labels = labels;
        this.exclusions = exclusions;
    }

    /// <summary>
    /// The costs from a waypoint to each charger, or backward, from each to it. Those past the range may be infinite.
    /// </summary>
    public double[] At(int waypoint, HubLabel label, bool backward, double range)
    {
        var costs = labels.At(label, backward);
        var isInDoubt = new bool[costs.Length];
        foreach (var obstacle in obstacles[backward ? 1 : 0] ??= Label(backward))
        {
            var near = label.CostWith(obstacle.Label);
            for (var charger = 0; charger < costs.Length; charger++)
            {
                isInDoubt[charger] |= near + obstacle.Onward[charger] <= costs[charger] * (1 + Rounding);
            }
        }

        using var field = backward ? router.To(waypoint, exclusions) : router.From(waypoint, exclusions);
        for (var charger = 0; charger < costs.Length; charger++)
        {
            if (isInDoubt[charger] && double.IsFinite(costs[charger]))
            {
                var chain = costs[charger] <= range ? field.FindChain(router.Roadmap.Chargers[charger]) : null;
                costs[charger] = chain is null ? double.PositiveInfinity : router.CostOf(chain);
            }
        }

        return costs;
    }

    private Obstacle[] Label(bool backward) =>
    [
        .. exclusions.Passages(router.Roadmap).Select(waypoint => new Obstacle(
            labels.LabelOf(waypoint, !backward), labels.At(labels.LabelOf(waypoint, backward), backward))),
    ];

    /// <summary>A waypoint that blocked ways pass, with its label for reaching it, and its own charger costs.</summary>
    private sealed record Obstacle(HubLabel Label, double[] Onward);
}
