using System.Numerics;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>All orders, by the Held-Karp recurrence. A stage is the set of via points passed, a bit for each.</summary>
internal sealed class EveryOrder : ViaOrders
{
    private readonly double[] costsToGo;

    public EveryOrder(double[,] costs)
        : base(costs)
    {
        costsToGo = new double[(LastStage + 1) * Ends];
        for (var stage = LastStage; stage > 0; stage--)
        {
            for (var passed = stage; passed != 0; passed &= passed - 1)
            {
                var via = BitOperations.TrailingZeroCount(passed);
                costsToGo[(stage * Ends) + via] = BestNext(stage, via, out _);
            }
        }
    }

    public override int LastStage => (1 << Ends) - 1;

    public override ulong NextVias(int stage) => (ulong)(LastStage & ~stage);

    public override int StageAfter(int stage, int via) => stage | (1 << via);

    public override double CostToGo(int stage, int via) => costsToGo[(stage * Ends) + via];

    public override double LeastToGoal(int via) => Cost(via, Ends);

    public override ViaOrders WithCosts(double[,] costs) => new EveryOrder(costs);
}
