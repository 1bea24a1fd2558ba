using System.IO.Hashing;
using System.Text;
using K4os.Compression.LZ4.Streams;
using Microsoft.Data.Sqlite;
using ZstdSharp;

namespace RobotPlanner.Formats.Tests.Bags;

/// <summary>Collects messages, and stores them in the ways that rosbag2 does.</summary>
internal sealed class SyntheticBag(bool isBigEndian = false)
{
    public List<(string Topic, string Type, double Time, byte[] Payload)> Messages { get; init; } = [];

    public static byte[] Zstd(byte[] bytes)
    {
        using var compressor = new Compressor();
        return compressor.Wrap(bytes).ToArray();
    }

    /// <summary>Little-endian fields as MCAP has them. A string is led by its length.</summary>
    public static byte[] Fields(params object[] fields) => [.. fields.SelectMany(field => field switch
    {
        string text => Fields(Encoding.UTF8.GetByteCount(text), Encoding.UTF8.GetBytes(text)),
        byte[] bytes => bytes,
        byte number => [number],
        short number => BitConverter.GetBytes(number),
        int number => BitConverter.GetBytes(number),
        long number => BitConverter.GetBytes(number),
        float number => BitConverter.GetBytes(number),
        _ => BitConverter.GetBytes((double)field),
    })];

    public static byte[] Record(byte opcode, params object[] fields) =>
        Fields(fields) is var body ? Fields(opcode, (long)body.Length, body) : [];

    public static byte[] McapOf(params IEnumerable<byte[]> records)
    {
        byte[] magic = [0x89, .. "MCAP0\r\n"u8];
        return [.. magic, .. Record(1, "ros2", ""), .. records.SelectMany(r => r), .. Record(2, 0L, 0L, 0), .. magic];
    }

    public SyntheticBag Transform(
        string topic, double time, string parent, string child, double x, double y = 0, double yaw = 0) =>
        Add(topic, "tf2_msgs/msg/TFMessage", time, [1, .. Header(time, parent), child, .. Pose(x, y, yaw)]);

    public SyntheticBag Odometry(string topic, double time, string frame, double x) =>
        Add(topic, "nav_msgs/msg/Odometry", time, [.. Header(time, frame), "base_link", .. Pose(x, 0, 0), 0.0]);

    public SyntheticBag Pose(string topic, double time, string frame, double x) =>
        Add(topic, "geometry_msgs/msg/PoseStamped", time, [.. Header(time, frame), .. Pose(x, 0, 0)]);

    public SyntheticBag Battery(string topic, double time, float current, double? stamp = null) => Add(
        topic,
        "sensor_msgs/msg/BatteryState",
        time,
        [.. Header(stamp ?? time, ""), 24f, 30f, current, 8f, float.NaN, 10f, 0.8f, (byte)(current > 0 ? 1 : 2)]);

    /// <summary>The same messages, each compressed by itself.</summary>
    public SyntheticBag WithPackedMessages() =>
        new() { Messages = [.. Messages.Select(message => message with { Payload = Zstd(message.Payload) })] };

    /// <summary>An MCAP file with chunks of 20 messages in some compression, or with no chunks for null.</summary>
    public byte[] ToMcap(string? compression = null)
    {
        var topics = Messages.Select(message => (message.Topic, message.Type)).Distinct().ToList();
        var records = topics
            .Select((topic, i) => Fields(
                Record(3, (short)(i + 1), topic.Type, "ros2msg", ""),
                Record(4, (short)i, (short)(i + 1), topic.Topic, "cdr", 0)))
            .Concat(Messages.Select(message => Record(
                5, (short)topics.IndexOf((message.Topic, message.Type)), 0, Nanos(message.Time), 0L, message.Payload)));
        return McapOf(compression is null ? records : records.Chunk(20).Select(part => Chunk(part, compression)));
    }

    /// <summary>Writes a SQLite file. The connection is left open, so that the caller can copy a live bag.</summary>
    public SqliteConnection WriteSqlite(string path, string journal = "MEMORY")
    {
        var database = new SqliteConnection($"Data Source={path};Pooling=False");
        database.Open();
        var topics = Messages.Select(message => (message.Topic, message.Type)).Distinct().ToList();
        using var command = database.CreateCommand();
        command.CommandText = $"""
            PRAGMA page_size = 1024; PRAGMA journal_mode = {journal}; PRAGMA synchronous = OFF; BEGIN;
            CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT, serialization_format TEXT);
            CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER, data BLOB);
            {string.Concat(topics.Select((t, i) => $"INSERT INTO topics VALUES({i}, '{t.Topic}', '{t.Type}', 'cdr');"))}
            {string.Concat(Messages.Select(m => $"INSERT INTO messages VALUES(NULL, "
                + $"{topics.IndexOf((m.Topic, m.Type))}, {Nanos(m.Time)}, X'{Convert.ToHexString(m.Payload)}');"))}
            COMMIT;
            """;
        command.ExecuteNonQuery();
        return database;
    }

    public byte[] ToSqlite()
    {
        using var folder = new TemporaryFolder();
        WriteSqlite(folder.File("bag.db3")).Dispose();
        return File.ReadAllBytes(folder.File("bag.db3"));
    }

    private static long Nanos(double seconds) => (long)Math.Round(seconds * 1e9);

    private static object[] Header(double stamp, string frame) => [(int)stamp, (int)Nanos(stamp % 1), frame];

    private static object[] Pose(double x, double y, double yaw) =>
        [x, y, 0.0, 0.0, 0.0, Math.Sin(yaw / 2), Math.Cos(yaw / 2)];

    private static byte[] Chunk(byte[][] records, string compression)
    {
        var plain = Fields([.. records]);
        using var lz4 = new MemoryStream();
        using (var encoder = LZ4Stream.Encode(lz4, leaveOpen: true))
        {
            encoder.Write(plain);
        }

        var packed = compression switch { "zstd" => Zstd(plain), "lz4" => lz4.ToArray(), _ => plain };
        return Record(
            6, 0L, 0L, (long)plain.Length, (int)Crc32.HashToUInt32(plain), compression, (long)packed.Length, packed);
    }

    /// <summary>Adds a message in CDR, where each number is aligned to its size.</summary>
    private SyntheticBag Add(string topic, string type, double time, object[] fields)
    {
        var body = new List<byte>();
        foreach (var field in fields)
        {
            byte[] text = field is string name ? [.. Encoding.UTF8.GetBytes(name), 0] : [];
            var number = Fields(field is string ? text.Length : field);
            body.AddRange(new byte[-body.Count & (number.Length - 1)]);
            body.AddRange([.. isBigEndian ? Enumerable.Reverse(number) : number, .. text]);
        }

        Messages.Add((topic, type, time, [0, (byte)(isBigEndian ? 0 : 1), 0, 0, .. body]));
        return this;
    }
}
