using RobotPlanner.Nodes.Files;

namespace RobotPlanner.Nodes.Tests;

public sealed class FileWatchTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly ManualTime time = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_change_is_due_once_the_file_has_come_to_rest()
    {
        using var watch = new FileWatch(folder.Write("map.yaml", "one"), time);
        folder.Write("neighbour.yaml", "one");
        Assert.False(IsDueAfterRest(watch));

        folder.Write("map.yaml", "two");
        Assert.False(watch.IsDue);
        Assert.True(IsDueAfterRest(watch));

        watch.MarkRead();
        Assert.False(IsDueAfterRest(watch));
    }

    [Fact]
    public void Saves_by_rename_are_seen_again_and_again_even_with_the_same_size_and_time()
    {
        var path = folder.Write("map.yaml", "one");
        File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);
        using var watch = new FileWatch(path, time);
        for (var save = 0; save < 3; save++)
        {
            File.SetLastWriteTimeUtc(folder.Write("new", "two"), DateTime.UnixEpoch);
            File.Move(folder.File("new"), path, overwrite: true);

            Assert.True(IsDueAfterRest(watch));
            watch.MarkRead();
        }
    }

    [Fact]
    public void A_file_is_not_due_while_its_writer_pauses()
    {
        var path = folder.Write("map.yaml", "one");
        using var watch = new FileWatch(path, time);
        using (var writer = new StreamWriter(path) { AutoFlush = true })
        {
            writer.Write("first half");
            Assert.False(IsDueAfterRest(watch));
            Assert.False(IsDueAfterRest(watch));
        }

        Assert.True(SpinWait.SpinUntil(() => !watch.IsBeingWritten, Wait.Patience));
        Assert.True(IsDueAfterRest(watch));
    }

    [Fact]
    public void A_writer_that_never_closes_the_file_does_not_stop_the_watch()
    {
        var path = folder.Write("map.yaml", "one");
        using var watch = new FileWatch(path, time);
        using var writer = new StreamWriter(path) { AutoFlush = true };
        writer.Write("whole");
        Assert.False(watch.IsDue);

        time.Advance(FileWatch.OpenSettleTime);

        Assert.True(watch.IsDue);
    }

    [Fact]
    public void Links_are_followed_when_their_target_changes_and_when_they_are_retargeted()
    {
        Directory.CreateDirectory(folder.File("v1"));
        Directory.CreateDirectory(folder.File("v2"));
        folder.Write("v1/map.yaml", "one");
        folder.Write("v2/map.yaml", "two");
        Directory.CreateSymbolicLink(folder.File("data"), "v1");
        using var watch =
            new FileWatch(File.CreateSymbolicLink(folder.File("map.yaml"), "data/map.yaml").FullName, time);

        Directory.Delete(folder.File("data"));
        Directory.CreateSymbolicLink(folder.File("data"), "v2");
        Assert.True(IsDueAfterRest(watch));

        watch.MarkRead();
        folder.Write("v1/map.yaml", "old");
        Assert.False(IsDueAfterRest(watch));
        folder.Write("v2/map.yaml", "new");
        Assert.True(IsDueAfterRest(watch));
    }

    [Fact]
    public void A_folder_that_is_removed_and_made_again_is_still_watched()
    {
        Directory.CreateDirectory(folder.File("site"));
        using var watch = new FileWatch(folder.Write("site/map.yaml", "one"), time);
        Directory.Delete(folder.File("site"), recursive: true);
        Assert.True(IsDueAfterRest(watch));
        watch.MarkRead();

        Directory.CreateDirectory(folder.File("site"));
        folder.Write("site/map.yaml", "two");
        Assert.True(IsDueAfterRest(watch));

        using var writer = new StreamWriter(folder.File("site/map.yaml")) { AutoFlush = true };
        writer.Write("first half");
        Assert.False(IsDueAfterRest(watch));
    }

    private bool IsDueAfterRest(FileWatch watch)
    {
        _ = watch.IsDue;
        time.Advance(FileWatch.SettleTime);
        return watch.IsDue;
    }
}
