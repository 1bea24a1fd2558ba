using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

public class EditingServicesTests
{
    [Fact]
    public async Task A_new_price_holds_from_the_reply_on()
    {
        using var bench = new ServiceBench();

        var reply = await bench.Update(new() { Reprice = [new() { Arc = "main", Upper = [8, 9, 10] }] });

        Assert.Equal((true, 2ul), (reply.Success, reply.Revision));
        Assert.Equal("a d c", string.Join(' ', (await bench.Plan("a", "c")).Route.Waypoints));
        var back = await bench.Plan("b", "a");
        Assert.Equal([8, 9, 9, 10], back.Route.Energy.Lower);
    }

    [Theory]
    [InlineData(new double[0], new double[0], "found 0")]
    [InlineData(new[] { -100.0 }, new double[0], "d->c")]
    [InlineData(new[] { double.NaN }, new double[0], "finite")]
    [InlineData(new[] { -1e300, 1, 1 }, new double[0], "at most")]
    [InlineData(new[] { 1e300 }, new double[0], "at most")]
    [InlineData(new[] { 1.0, 2, 9 }, new[] { 1.0, 2, 3 }, "must not end after")]
    public async Task A_bad_price_fails_the_whole_update(double[] lower, double[] upper, string cause)
    {
        using var bench = new ServiceBench();

        var reply = await bench.Update(
            new() { Close = ["main"], Reprice = [new() { Arc = "d->c", Lower = lower, Upper = upper }] });

        Assert.Equal(
            (false, UpdateArcsResponseMsg.INVALID_REQUEST, 1ul), (reply.Success, reply.Status, reply.Revision));
        Assert.Contains(cause, reply.Message);
        Assert.Equal("a b c", string.Join(' ', (await bench.Plan("a", "c")).Route.Waypoints));
    }

    [Fact]
    public async Task A_group_is_closed_and_reopened_by_its_name()
    {
        using var bench = new ServiceBench(
            "version: 2\n" + Square.Text.Replace("energy: [0.5, 1, 1.5]", "energy: 1, groups: [LiftA]"));

        Assert.Contains("did you mean 'LiftA'", (await bench.Update(new() { Close = ["LiftB"] })).Message);
        Assert.True((await bench.Update(new() { Close = ["LiftA"] })).Success);
        Assert.Equal(["a->b", "b->a", "b->c", "c->b", "a->c"], bench.Live.Current.Roadmap.ClosedArcs());
        Assert.True((await bench.Update(new() { Reopen = ["LiftA"] })).Success);
        Assert.Equal(["a->c"], bench.Live.Current.Roadmap.ClosedArcs());
    }

    [Fact]
    public async Task A_negative_price_holds_until_a_reset_or_a_reload_would_make_a_cycle_gain()
    {
        using var bench = new ServiceBench();
        ArcPriceMsg[] prices = [new() { Arc = "a->d", Upper = [-4] }, new() { Arc = "d->a", Upper = [5] }];
        Assert.True((await bench.Update(new() { Reprice = prices })).Success);
        Assert.Equal(-1, (await bench.Plan("a", "c")).Route.Score);

        var reset = await bench.Update(new() { Reset = ["d->a"] });
        File.WriteAllText(bench.File, Square.Text.Replace("to: c, energy: 3", "to: c, energy: 1"));
        var reload = await bench.Reload();

        Assert.Equal((UpdateArcsResponseMsg.INVALID_REQUEST, false), (reset.Status, reload.Success));
        Assert.Contains("d->a", reset.Message);
        Assert.Contains("d->c", reload.Message);
        Assert.Equal(2ul, (await bench.Plan("a", "c")).Route.Revision);
    }

    [Fact]
    public async Task Amid_updates_and_reloads_every_answer_is_right_for_its_revision_and_never_stale()
    {
        using var bench = new ServiceBench();
        var prices = new System.Collections.Concurrent.ConcurrentDictionary<ulong, double>();
        bench.Live.Observe((_, snapshot) => prices[snapshot.Revision] = snapshot.Roadmap.Arcs[0].Energy.WorstCase);
        bench.OnPlanned = _ => { };
        ulong acknowledged = 1;
        var editing = Task.Run(async () =>
        {
            for (var i = 1; i <= 300; i++)
            {
                var price = new ArcPriceMsg { Arc = "main", Upper = [i / 1000.0] };
                Volatile.Write(ref acknowledged, (await bench.Update(new() { Reprice = [price] })).Revision);
                Assert.True(i % 30 != 0 || (await bench.Reload()).Success);
            }
        });

        List<(ulong Revision, double Price)> answers = [];
        do
        {
            ulong atSending = 0;
            var request = new PlanRequestMsg { StartId = "a", GoalId = "b" };
            var reply = await ServiceBench.Call<PlanResponseMsg>(send => bench.Planning.Plan(request, answer =>
            {
                atSending = Volatile.Read(ref acknowledged);
                send(answer);
            }));
            if (reply.Status != PlanResponseMsg.BUSY)
            {
                Assert.True(reply.Route.Revision >= atSending);
                answers.Add((reply.Route.Revision, reply.Route.Energy.Upper[3]));
            }
        }
        while (!editing.IsCompleted || answers.Count == 0);

        await editing;
        Assert.All(answers.Distinct(), answer => Assert.Equal(prices[answer.Revision], answer.Price));
    }
}
