namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>A fixed order. A stage is the number of via points passed.</summary>
internal sealed class OneOrder : ViaOrders
{
    private readonly int[] order;
    private readonly double[] costsToGo;

    public OneOrder(double[,] costs, int[] order)
        : base(costs)
    {
        this.order = order;
        costsToGo = new double[order.Length + 1];
        for (var stage = order.Length; stage > 0; stage--)
        {
            costsToGo[stage] = BestNext(stage, order[stage - 1], out _);
        }
    }

    public override int LastStage => order.Length;

    public override ulong NextVias(int stage) => stage < order.Length ? 1UL << order[stage] : 0;

    public override int StageAfter(int stage, int via) => stage + 1;

    public override double CostToGo(int stage, int via) => costsToGo[stage];

    public override double LeastToGoal(int via) => costsToGo[Array.IndexOf(order, via) + 1];

    public override ViaOrders WithCosts(double[,] costs) => new OneOrder(costs, order);
}
