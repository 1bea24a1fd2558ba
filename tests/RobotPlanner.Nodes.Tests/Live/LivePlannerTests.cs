using System.Diagnostics;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Live;

namespace RobotPlanner.Nodes.Tests;

public class LivePlannerTests
{
    private static readonly ArcUpdate CloseMain = new() { Close = ["main"] };

    [Fact]
    public void A_closure_holds_at_once_and_the_tables_that_it_overtook_are_never_served()
    {
        using ManualResetEventSlim started = new(), release = new();
        using var live = Start((planner, _) =>
        {
            started.Set();
            Wait.For(release);
            return planner.WithTables(cancellation: CancellationToken.None);
        });
        Wait.For(started);

        Assert.Equal(2ul, live.Update(CloseMain).Revision);
        List<string> served = [];
        live.Observe((_, snapshot) => served.Add(Chain(snapshot)));
        Assert.False(live.Current.Planner.UsesTables);
        release.Set();
        Wait.Until(() => live.Current.Planner.UsesTables);
        live.Dispose();

        // They are the closure's own snapshot, that of the overtaken build's hierarchy, and that with tables.
        Assert.Equal(["a d c", "a d c", "a d c"], served);
        Assert.Equal(2ul, live.Current.Revision);
    }

    [Fact]
    public void A_burst_of_updates_costs_one_build()
    {
        using ManualResetEventSlim started = new(), release = new();
        using var live = Start((planner, cancellation) =>
        {
            started.Set();
            Wait.For(release);
            return planner.WithTables(cancellation: cancellation);
        });
        Wait.For(started);

        for (var i = 0; i < 201; i++)
        {
            live.Update(i % 2 == 0 ? CloseMain : new() { ResetAll = true });
        }

        release.Set();
        Wait.Until(() => live.Current.Planner.UsesTables);
        Assert.Equal((2, 202ul, "a d c"), (live.Builds, live.Current.Revision, Chain(live.Current)));
    }

    [Fact]
    public void No_build_starts_until_the_builder_has_rested()
    {
        using var live = Start(pause: TimeSpan.FromHours(1));
        Wait.Until(() => live.Current.Planner.UsesTables);

        live.Update(CloseMain);
        Thread.Sleep(300);

        Assert.Equal((1, true), (live.Builds, live.Current.IsBuilding));
    }

    [Fact]
    public void Steady_repricing_neither_puts_off_a_build_nor_cancels_it()
    {
        var cancelled = 0;
        using var live = Start((planner, cancellation) =>
        {
            Thread.Sleep(5);
            cancelled += cancellation.IsCancellationRequested ? 1 : 0;
            return planner.WithTables(cancellation: cancellation);
        });

        var running = Stopwatch.StartNew();
        for (var price = 1; live.Builds < 4; price++)
        {
            Assert.True(running.Elapsed < Wait.Patience, "The builds have stopped.");
            live.Update(Reprice(price));
        }

        Assert.Equal(0, cancelled);
        Wait.Until(() => live.Current.Planner.UsesTables);
    }

    [Fact]
    public void A_hold_on_prices_delays_a_new_price_by_a_second_but_not_for_good()
    {
        using var live = Start();
        using var hold = live.HoldPrices();

        var waiting = Stopwatch.StartNew();
        Assert.Equal(2ul, live.Update(Reprice(7)).Revision);
        Assert.True(waiting.Elapsed > TimeSpan.FromSeconds(0.9));
    }

    [Fact]
    public void Repeating_an_update_keeps_the_tables()
    {
        using var live = Start();
        live.Update(CloseMain);
        Wait.Until(() => live.Current.Planner.UsesTables);

        live.Update(CloseMain);

        Assert.Equal((3ul, true), (live.Current.Revision, live.Current.Planner.UsesTables));
    }

    [Fact]
    public void A_failed_build_leaves_the_search_serving()
    {
        using var live = Start((_, _) => throw new InsufficientMemoryException("no room"));
        Wait.Until(() => !live.Current.IsBuilding);

        Assert.Equal("building the tables failed: no room", live.Current.ModeReason);
        Assert.Equal("a b c", Chain(live.Current));
    }

    [Fact]
    public void An_update_is_on_disk_before_it_serves_and_fails_if_it_cannot_be_saved()
    {
        using var folder = new TemporaryFolder();
        var path = Path.Combine(Directory.CreateDirectory(folder.File("var")).FullName, "state.json");
        using var live = Start(state: StateFile.Open(path));
        string? onDiskWhenServed = null;
        live.Observe((_, snapshot) => onDiskWhenServed ??= snapshot.Revision == 2 ? File.ReadAllText(path) : null);
        live.Update(CloseMain);
        Assert.Contains("main", onDiskWhenServed);
        using (var restarted = Start(state: StateFile.Open(path)))
        {
            Assert.Equal("a d c", Chain(restarted.Current));
        }

        Directory.Delete(folder.File("var"), recursive: true);
        var (result, revision) = live.Update(new() { ResetAll = true });

        Assert.Equal((UpdateStatus.NotSaved, 2ul, "a d c"), (result.Status, revision, Chain(live.Current)));
        Assert.Contains("no such folder", live.Current.SaveError);
    }

    [Fact]
    public async Task An_update_does_not_return_while_an_older_answer_is_being_sent()
    {
        using var live = Start();
        Wait.Until(() => !live.Current.IsBuilding);
        Task? update = null;

        Assert.True(live.TrySend(_ => true, () =>
        {
            update = Task.Run(() => live.Update(CloseMain));
            Wait.Until(() => live.Current.Revision == 2);
            Thread.Sleep(100);
            Assert.False(update.IsCompleted);
        }));

        await update!;
    }

    private static ArcUpdate Reprice(double energy) => new() { Reprice = [("main", FuzzyEnergy.Crisp(energy))] };

    private static LivePlanner Start(
        TableFactory? tables = null, StateFile? state = null, TimeSpan? pause = null) => new(
        "square.yaml",
        new Planner(Square.Roadmap),
        state,
        tables ?? ((planner, cancellation) => planner.WithTables(cancellation: cancellation)),
        pause);

    private static string Chain(LiveSnapshot snapshot) =>
        string.Join(' ', snapshot.Planner.Plan(new PlanRequest("a", "c")).Route!.WaypointIds);
}
