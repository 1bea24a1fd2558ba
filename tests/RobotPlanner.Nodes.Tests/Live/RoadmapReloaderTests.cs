using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Files;
using RobotPlanner.Nodes.Live;

namespace RobotPlanner.Nodes.Tests;

public sealed class RoadmapReloaderTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly ManualTime time = new();
    private readonly string path;
    private readonly RoadmapReloader reloader;
    private readonly LivePlanner live;

    public RoadmapReloaderTests()
    {
        Directory.CreateDirectory(folder.File("site"));
        path = folder.Write("site/roadmap.yaml", Square.Text);
        reloader = new RoadmapReloader(path, null, time, _ => { });
        live = new LivePlanner(path, new Planner(reloader.ReadFirst().Roadmap!), null, (planner, _) => planner);
    }

    public void Dispose()
    {
        live.Dispose();
        reloader.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void A_bad_file_leaves_the_old_roadmap_serving_until_it_is_mended()
    {
        var before = live.Current.Roadmap;
        File.WriteAllText(path, Square.Text.Replace("to: d,", "to: e,"));

        var (success, message) = reloader.Reload(live);

        Assert.False(success);
        Assert.StartsWith($"{path}:10:", message);
        Assert.Equal((1ul, before, message), (live.Current.Revision, live.Current.Roadmap, live.Current.LoadError));

        File.WriteAllText(path, Square.Text);
        Settle();
        Assert.Equal((2ul, ""), (live.Current.Revision, live.Current.LoadError));
    }

    [Fact]
    public void A_file_of_many_errors_gives_a_short_message()
    {
        File.AppendAllLines(path, Enumerable.Range(0, 500).Select(i => $"  - {{from: a, to: gone{i}, energy: 1}}"));

        var lines = reloader.Reload(live).Message.Split('\n');

        Assert.Equal(RoadmapFiles.MaxReported + 1, lines.Length);
        Assert.Contains("480 more", lines[^1]);
    }

    [Fact]
    public void Updates_outlive_a_reload_and_those_left_without_an_arc_are_reported()
    {
        live.Update(new() { Close = ["main", "d->c"] });
        File.WriteAllText(path, Square.Renamed);

        var (success, message) = reloader.Reload(live);

        Assert.True(success);
        Assert.Contains("no longer has: 'main'", message);
        Assert.Equal(["d->c", "a->c"], live.Current.Roadmap.ClosedArcs());
    }

    [Fact]
    public void The_watch_does_not_repeat_a_reload_that_was_asked_for()
    {
        File.WriteAllText(path, Square.Renamed);
        reloader.Reload(live);
        Settle();

        Assert.Equal(2ul, live.Current.Revision);
    }

    [Fact]
    public void A_switch_moves_the_watch_and_a_refused_one_changes_nothing()
    {
        folder.Write("site/broken.yaml", "waypoints: 3");
        var other = folder.Write("site/other.yaml", Square.Renamed);

        Assert.Contains("broken.yaml:1:", reloader.Switch(live, "broken.yaml"));
        Assert.Equal((1ul, "", path), (live.Current.Revision, live.Current.LoadError, reloader.Source));
        Assert.Null(reloader.Switch(live, "other.yaml"));
        File.WriteAllText(other, Square.Text);
        Settle();

        Assert.Equal((3ul, other), (live.Current.Revision, live.Current.Source));
    }

    [Fact]
    public void A_link_that_comes_to_lead_outside_is_no_longer_read()
    {
        var link = File.CreateSymbolicLink(folder.File("site/link.yaml"), "roadmap.yaml");
        Assert.Null(reloader.Switch(live, "link.yaml"));
        link.Delete();
        File.CreateSymbolicLink(link.FullName, folder.Write("outside.yaml", Square.Renamed));

        Assert.Contains("not a file in the starting roadmap's folder", reloader.Reload(live).Message);
        Assert.Empty(live.Current.Roadmap.FindArcs("high_street"));
    }

    private void Settle()
    {
        reloader.Poll(live);
        time.Advance(FileWatch.SettleTime);
        reloader.Poll(live);
    }
}
