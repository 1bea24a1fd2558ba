namespace RobotPlanner.Formats.Bags.Storage;

/// <summary>Reads one file of a bag: MCAP or SQLite, perhaps compressed whole. Its first bytes say which.</summary>
internal static class StorageFile
{
    private const int HeadSize = 16;

    private static ReadOnlySpan<byte> RosOneMagic => "#ROSBAG V"u8;

    /// <summary>Whether a path names a regular file that starts as a bag's does.</summary>
    public static bool IsOne(string path)
    {
        if (!File.Exists(path) || LinuxFiles.Status(path) is { IsRegular: false })
        {
            return false;
        }

        // Whoever reads the file as something else will report why it cannot be opened.
        var head = InputFile.Read(path, new FaultList(path), long.MaxValue, ReadHead);
        return Unpacker.IsZstd(head) || head.StartsWith(McapReader.Magic) || head.StartsWith(SqliteReader.Magic)
            || head.StartsWith(RosOneMagic);
    }

    /// <summary>Passes on the messages of the chosen topics. Damage is a warning if something is left.</summary>
    public static void Read(string path, TopicChooser choose, FaultList faults) =>
        InputFile.Read(path, faults, long.MaxValue, file =>
        {
            using var unpacker = new Unpacker(file.Length);
            var head = ReadHead(file);
            file.Position = 0;
            if (Unpacker.IsZstd(head))
            {
                ReadPacked(file, choose, unpacker, faults);
            }
            else
            {
                ReadPlain(file, path, choose, unpacker, faults);
            }

            return path;
        });

    private static byte[] ReadHead(Stream stream)
    {
        var head = new byte[HeadSize];
        return head[..stream.ReadAtLeast(head, HeadSize, throwOnEndOfStream: false)];
    }

    private static void ReadPlain(Stream file, string path, TopicChooser choose, Unpacker unpacker, FaultList faults)
    {
        var head = ReadHead(file);
        if (head.StartsWith(McapReader.Magic))
        {
            file.Position = McapReader.Magic.Length;
            new McapReader(choose, unpacker, faults).Read(file);
        }
        else if (head.StartsWith(SqliteReader.Magic))
        {
            SqliteReader.Read(path, choose, unpacker, faults);
        }
        else if (head.StartsWith(RosOneMagic))
        {
            faults.Error(default, "this is a ROS 1 bag; convert it to ROS 2, for example with rosbags-convert");
        }
        else if (head.AsSpan().ContainsAnyExcept((byte)0) && head.Length >= McapReader.Magic.Length)
        {
            faults.Error(default, "expected a bag's MCAP or SQLite file, plain or compressed with zstd");
        }
        else
        {
            faults.Warn(default, "nothing was written to this file, as after a crash");
        }
    }

    /// <summary>SQLite needs a file to seek in, so a compressed file is unpacked into a temporary one.</summary>
    private static void ReadPacked(Stream file, TopicChooser choose, Unpacker unpacker, FaultList faults)
    {
        var path = Path.GetTempFileName();
        using var plain = new FileStream(
            path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, 1 << 16, FileOptions.DeleteOnClose);
        using var unpacked = Unpacker.Open(file, "zstd");
        var block = new byte[1 << 17];
        try
        {
            for (int count; (count = unpacked.Read(block)) > 0;)
            {
                unpacker.Spend((ulong)count);
                plain.Write(block, 0, count);
            }
        }
        catch (Exception failure) when (Unpacker.IsDamage(failure))
        {
            faults.Warn(default, Unpacker.CutShort);
        }

        plain.Flush();
        plain.Position = 0;
        ReadPlain(plain, path, choose, unpacker, faults);
    }
}
