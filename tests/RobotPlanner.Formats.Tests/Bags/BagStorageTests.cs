using Microsoft.Data.Sqlite;
using RobotPlanner.Formats.Bags;
using RobotPlanner.Formats.Bags.Storage;
using RobotPlanner.Formats.Tests.Logs;
using static RobotPlanner.Formats.Tests.Bags.SyntheticBag;

namespace RobotPlanner.Formats.Tests.Bags;

public sealed class BagStorageTests : IDisposable
{
    private const int Seconds = 100;

    private static readonly Dictionary<string, Func<byte[]>> Storages = new()
    {
        ["plain.mcap"] = () => Drive().ToMcap(),
        ["big-endian.mcap"] = () => Drive(isBigEndian: true).ToMcap(),
        ["chunks.mcap"] = () => Drive().ToMcap(""),
        ["zstd.mcap"] = () => Drive().ToMcap("zstd"),
        ["lz4.mcap"] = () => Drive().ToMcap("lz4"),
        ["messages.mcap"] = () => Drive().WithPackedMessages().ToMcap(""),
        ["file.mcap.zstd"] = () => Zstd(Drive().ToMcap("")),
        ["odd #?% name.db3"] = () => Drive().ToSqlite(),
        ["messages.db3"] = () => Drive().WithPackedMessages().ToSqlite(),
        ["file.db3.zstd"] = () => Zstd(Drive().ToSqlite()),
    };

    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> StorageNames => [.. Storages.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(StorageNames))]
    public void Every_storage_gives_the_same_and_stays_untouched(string name)
    {
        var read = Read(name, Storages[name]());

        Assert.Empty(read.Faults);
        AssertStartOfDrive(read, Seconds, Seconds);
        Assert.Equal((24, -2, 8, 10, false), read.Samples.Select(
            sample => (sample.Voltage, sample.Current, sample.Charge, sample.Capacity, sample.IsCharging)).First());
        Assert.Equal([folder.File(name)], Directory.GetFiles(folder.Path));
    }

    [Theory]
    [InlineData("plain.mcap")]
    [InlineData("chunks.mcap")]
    [InlineData("zstd.mcap")]
    [InlineData("lz4.mcap")]
    [InlineData("messages.db3")]
    public void A_file_cut_short_gives_what_came_before(string name)
    {
        var whole = Storages[name]();
        for (var length = whole.Length / 2; length < whole.Length * 0.9; length += whole.Length / 23)
        {
            var read = Read(name, whole[..length]);

            read.AssertFault(Severity.Warning, "cut short");
            AssertStartOfDrive(read, Seconds / 4, Seconds - 1);
        }
    }

    [Fact]
    public void A_crash_leaves_the_last_messages_in_the_write_ahead_log()
    {
        using var live = new TemporaryFolder();
        using var recorder = Drive().WriteSqlite(live.File("bag_0.db3"), journal: "WAL");
        File.Copy(live.File("bag_0.db3"), folder.File("bag_0.db3"));
        File.Copy(live.File("bag_0.db3-wal"), folder.File("bag_0.db3-wal"));

        AssertStartOfDrive(Read(folder.Path), Seconds, Seconds);
    }

    [Theory]
    [InlineData("chunks.mcap")]
    [InlineData("zstd.mcap")]
    [InlineData("lz4.mcap")]
    public void A_damaged_chunk_is_left_out_whole(string name)
    {
        var bytes = Storages[name]();
        bytes[bytes.Length - 1 - (bytes.Length / 4)] ^= 0x10;

        var read = Read(name, bytes);

        read.AssertFault(Severity.Warning, "1 damaged chunk");
        Assert.Equal(Seconds - 10, read.Fixes.Count);
        Assert.All(read.Fixes, fix => Assert.Equal(fix.Time, fix.Position.X));
    }

    [Fact]
    public void Splits_are_read_by_number_and_a_missing_or_empty_one_is_named()
    {
        foreach (var (index, part) in Drive().Messages.Chunk(18).Index())
        {
            File.WriteAllBytes(folder.File($"bag_{index}.mcap"), new SyntheticBag { Messages = [.. part] }.ToMcap());
        }

        File.WriteAllBytes(folder.File("bag_3.mcap.zstd"), Zstd(File.ReadAllBytes(folder.File("bag_3.mcap"))));
        folder.Write("bag_12.mcap", "");
        folder.Write("metadata.yaml", "rosbag2_bagfile_information: {relative_file_paths: [bag_0.mcap, bag_13.mcap]}");

        var read = Read(folder.File("metadata.yaml"));

        AssertStartOfDrive(read, Seconds, Seconds);
        read.AssertFault(Severity.Warning, "not there: 'bag_13.mcap'");
        read.AssertFault(Severity.Warning, "bag_12.mcap: nothing was written");
        Assert.Equal(2, Bag.At(folder.File("bag_10.mcap"))!.Join(Bag.At(folder.File("bag_2.mcap"))!)!.Files.Count);
    }

    [Fact]
    public void A_small_file_that_would_unpack_to_a_huge_one_is_refused()
    {
        // Frames of zstd may follow each other, so a few kilobytes of them unpack to 10 GiB.
        var zeros = Zstd(new byte[16 << 20]);
        byte[] bomb = [.. Enumerable.Repeat(zeros, 640).SelectMany(frame => frame)];
        var messages = Drive();
        messages.Messages.AddRange(Enumerable.Repeat(messages.Messages[0] with { Payload = zeros }, 2000));

        Read("chunk.mcap", McapOf(Record(6, 0L, 0L, 10L << 30, 0, "zstd", (long)bomb.Length, bomb)))
            .AssertFault(Severity.Error, "would unpack to more than");
        Read("file.db3.zstd", bomb).AssertFault(Severity.Error, "would unpack to more than");
        Read("messages.mcap", messages.ToMcap()).AssertFault(Severity.Error, "would unpack to more than");
    }

    [Fact]
    public void A_database_that_would_run_for_ever_is_refused()
    {
        using (var database = new SqliteConnection($"Data Source={folder.File("bag.db3")};Pooling=False"))
        {
            database.Open();
            using var command = database.CreateCommand();
            command.CommandText = """
                CREATE TABLE topics(id, name, type);
                CREATE VIEW messages AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)
                    SELECT i AS rowid, 0 AS topic_id, 0 AS timestamp, 0 AS data FROM n
                """;
            command.ExecuteNonQuery();
        }

        Read(folder.Path).AssertFault(Severity.Error, "expected a ROS 2 bag");
    }

    [Fact]
    public void Other_files_and_folders_are_named_for_what_they_are()
    {
        Read(folder.Path).AssertFault(Severity.Error, "no .mcap or .db3 file");
        Read("old.bag", [.. "#ROSBAG V2.0\n"u8]).AssertFault(Severity.Error, "ROS 1");
        Read("brotli.mcap", Drive().ToMcap("brotli")).AssertFault(Severity.Error, "found 'brotli'");
        Assert.Null(Bag.At(folder.Write("log.csv", "from,to,energy\n")));
    }

    [Fact]
    public void A_mutated_bag_gives_fixes_or_a_clean_error()
    {
        var small = new SyntheticBag { Messages = [.. Drive().Messages.Take(8)] }
            .Transform("/tf_static", 0, "map", "odom", 1).Transform("/tf", 1, "odom", "base_link", 1)
            .Transform("/tf", 2, "odom", "base_link", 2);
        byte[][] seeds =
        [
            small.ToMcap(), small.ToMcap("zstd"), small.ToMcap("lz4"), small.WithPackedMessages().ToMcap(),
            Zstd(small.ToMcap()), small.ToSqlite(),
        ];

        Mutator.Run(seed: 13, seeds, bytes =>
        {
            File.WriteAllBytes(folder.File("bag_0.mcap"), bytes);
            var read = Read(folder.Path);

            Assert.True(read.Recording is not null || read.Faults.Any(fault => fault.Severity == Severity.Error));
            Assert.All(read.Fixes, fix => Assert.True(fix.Position.IsInRange));
        });
    }

    /// <summary>A robot at x = t, with a pose and a battery sample each second.</summary>
    private static SyntheticBag Drive(bool isBigEndian = false) => Enumerable.Range(1, Seconds).Aggregate(
        new SyntheticBag(isBigEndian), (bag, t) => bag.Pose("/pose", t, "map", t).Battery("/battery", t, -2));

    private static void AssertStartOfDrive(Replayed read, int least, int most)
    {
        Assert.InRange(read.Fixes.Count, least, most);
        Assert.InRange(read.Samples.Count, read.Fixes.Count - 1, read.Fixes.Count);
        Assert.All(read.Fixes, (fix, i) => Assert.Equal((i + 1.0, i + 1.0), (fix.Time, fix.Position.X)));
    }

    private static Replayed Read(string path) => new(faults => BagReader.Open(Bag.At(path)!, new("map"), faults));

    private Replayed Read(string name, byte[] bytes)
    {
        File.WriteAllBytes(folder.File(name), bytes);
        return Read(folder.File(name));
    }
}
