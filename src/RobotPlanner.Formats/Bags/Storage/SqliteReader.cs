using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace RobotPlanner.Formats.Bags.Storage;

/// <summary>Reads rosbag2's SQLite storage in the order of recording, and leaves the file as it is.</summary>
internal static class SqliteReader
{
    private const int MaxTopics = 1 << 16;

    public static ReadOnlySpan<byte> Magic => "SQLite format 3\0"u8;

    /// <exception cref="IOException">The file is no bag, or too damaged to give a message.</exception>
    public static void Read(string path, TopicChooser choose, Unpacker unpacker, FaultList faults)
    {
        var hasMessages = false;
        try
        {
            using var database = Open(path);
            var handlers = ReadTopics(database, choose);
            using var query = database.CreateCommand();
            query.CommandText = $"""
                SELECT rowid, topic_id, timestamp,
                    CASE WHEN topic_id IN ({string.Join(',', handlers.Keys)})
                    AND length(data) <= {Unpacker.MaxMessageBytes} THEN CAST(data AS BLOB) END
                FROM messages NOT INDEXED ORDER BY rowid
                """;
            using var rows = query.ExecuteReader();
            var row = rows.Handle!;
            for (var last = long.MinValue; rows.Read(); hasMessages = true)
            {
                // In a damaged file, pages may lead back to rows that were read already.
                var id = raw.sqlite3_column_int64(row, 0);
                last = id > last ? id : throw new SqliteException("the rows are out of order", raw.SQLITE_CORRUPT);
                if (handlers.TryGetValue(raw.sqlite3_column_int64(row, 1), out var handler))
                {
                    unpacker.Deliver(handler, raw.sqlite3_column_int64(row, 2) / 1e9, raw.sqlite3_column_blob(row, 3));
                }
            }
        }
        catch (SqliteException) when (hasMessages)
        {
            faults.Warn(default, Unpacker.CutShort);
        }
        catch (SqliteException failure)
        {
            throw new IOException($"cannot read the bag: {failure.Message} If it is damaged, try sqlite3's .recover");
        }
    }

    private static SqliteConnection Open(string path)
    {
        // After a crash the last messages are in a write-ahead log. Without one, SQLite need not lock or create files.
        var hasLog = new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 };
        var address = string.Join('/', Path.GetFullPath(path).Split('/').Select(Uri.EscapeDataString));
        var database = new SqliteConnection(new SqliteConnectionStringBuilder
        {
            DataSource = $"file:{address}{(hasLog ? "" : "?immutable=1")}",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        }.ToString());
        try
        {
            database.Open();
            raw.sqlite3_limit(database.Handle, raw.SQLITE_LIMIT_LENGTH, 2 * Unpacker.MaxMessageBytes);

            // A writable schema writes nothing here. It has SQLite accept a file that is shorter than its header says.
            using var check = database.CreateCommand();
            check.CommandText = """
                PRAGMA writable_schema = ON; PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON;
                SELECT count(*) FROM pragma_table_list AS t WHERE t.type = 'table' AND t.name IN ('topics', 'messages')
                    AND NOT EXISTS (SELECT 1 FROM pragma_table_xinfo(t.name) WHERE hidden)
                """;

            // A view or a computed column in their place could run without end.
            return check.ExecuteScalar() is 2L
                ? database
                : throw new IOException("expected a ROS 2 bag, found a database without its topics and messages");
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private static Dictionary<long, MessageHandler> ReadTopics(SqliteConnection database, TopicChooser choose)
    {
        using var query = database.CreateCommand();
        query.CommandText = $"""
            SELECT ifnull(id, 0), substr(ifnull(name, ''), 1, 1024), substr(ifnull(type, ''), 1, 1024)
            FROM topics LIMIT {MaxTopics}
            """;
        using var rows = query.ExecuteReader();
        var handlers = new Dictionary<long, MessageHandler>();
        string Text(int column) => rows.IsDBNull(column) ? "" : rows.GetString(column);
        while (rows.Read())
        {
            if (choose(new BagTopic(Text(1), Text(2))) is { } handler)
            {
                handlers[rows.GetInt64(0)] = handler;
            }
        }

        return handlers;
    }
}
