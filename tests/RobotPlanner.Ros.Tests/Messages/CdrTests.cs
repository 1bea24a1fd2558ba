using System.Text.Json;

namespace RobotPlanner.Ros.Tests;

public class CdrTests
{
    [SkippableTheory]
    [InlineData("golden-cdr.json", "", 31)]
    [InlineData("golden-cdr-gid16.json", "16", 2)]
    public void Reproduces_the_bytes_of_stock_ROS(string file, string suffix, int expectedCount)
    {
        using var vectors = JsonDocument.Parse(File.ReadAllText(TestFiles.Shared("ros-wire/" + file)));
        var count = 0;
        foreach (var vector in vectors.RootElement.EnumerateArray())
        {
            var name = vector.GetProperty("type").GetString() + suffix;
            if (name.Split('/')[0] is "lifecycle_msgs" or "action_msgs")
            {
                continue;
            }

            var type = AnyMessage.All.Single(type => type.Name == name);
            var bytes = Convert.FromHexString(vector.GetProperty("hex").GetString()!);
            var value = type.FromJson(vector.GetProperty("value"));
            Assert.Equal([.. bytes, .. new byte[-bytes.Length & 3]], type.Serialize(value));
            Assert.Equal(type.ToJson(value), type.ToJson(type.Deserialize(bytes)));
            count++;
        }

        Assert.Equal(expectedCount, count);
    }

    [Fact]
    public void Every_type_survives_a_round_trip_with_surplus_bytes()
    {
        var random = new Random(1);
        foreach (var type in AnyMessage.All.SelectMany(type => Enumerable.Repeat(type, 10)))
        {
            var value = type.Random(random);
            Assert.Equal(type.ToJson(value), type.ToJson(type.Deserialize([.. type.Serialize(value), 9, 9, 9])));
        }
    }

    [Fact]
    public void Mutated_payloads_are_read_or_refused_in_memory_proportional_to_their_size()
    {
        var random = new Random(2);
        var samples = AnyMessage.All.SelectMany(type => Enumerable.Repeat(type, 4))
            .Select(type => (Type: type, Bytes: type.Serialize(type.Random(random)))).ToArray();
        Array.ForEach(samples, sample => sample.Type.Deserialize(sample.Bytes));
        var refused = 0;
        for (var round = 0; round < 100_000; round++)
        {
            var (type, bytes) = samples[random.Next(samples.Length)];
            var payload = Mutate(bytes, random);
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                type.Deserialize(payload);
            }
            catch (InvalidDataException)
            {
                refused++;
            }

            // The constant covers an exception and its stack trace.
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, (16 * payload.Length) + 16_384);
        }

        Assert.InRange(refused, 10_000, 90_000);
    }

    [Fact]
    public void Reads_big_endian_and_any_padding()
    {
        var header =
            Cdr.Deserialize<HeaderMsg>(Convert.FromHexString("00000000" + "0000010200000003" + "000000026100"));
        Assert.Equal((258, 3u, "a"), (header.Stamp.Sec, header.Stamp.Nanosec, header.FrameId));
        var pair =
            Cdr.Deserialize<KeyValueMsg>(Convert.FromHexString("00010002" + "020000006100FFFF" + "020000006200"));
        Assert.Equal(("a", "b"), (pair.Key, pair.Value));
    }

    [Theory]
    [InlineData("", "header")]
    [InlineData("00070000" + "00" + "000000" + "0100000000", "header")]
    [InlineData("00010000" + "02" + "000000" + "0100000000", "bool")]
    [InlineData("00010000" + "01" + "000000" + "0100000061", "NUL")]
    [InlineData("00010000" + "01" + "000000" + "FFFFFF7F61", "needs 2147483647 more bytes")]
    [InlineData("00010000" + "01" + "000000" + "FFFFFFFF61", "over the limit")]
    public void Says_what_is_wrong_with_a_payload(string hex, string expected) => Assert.Contains(
        expected,
        Assert.Throws<InvalidDataException>(() => Cdr.Deserialize<TriggerResponseMsg>(Convert.FromHexString(hex)))
            .Message);

    [Fact]
    public void Refuses_to_write_an_array_of_the_wrong_length()
    {
        static string Fault(EverythingMsg bad) => Assert.Throws<ArgumentException>(() => Cdr.Serialize(bad)).Message;
        Assert.Contains("triple", Fault(new() { Triple = [1] }));
        Assert.Contains("few", Fault(new() { Few = [1, 2, 3] }));
    }

    [Fact]
    public void Writes_no_NUL_inside_a_string() =>
        Assert.Equal("a\uFFFDb", Cdr.Deserialize<StringMsg>(Cdr.Serialize(new StringMsg { Data = "a\0b" })).Data);

    [Theory]
    [InlineData(1.5, 1, 500_000_000u)]
    [InlineData(-0.25, -1, 750_000_000u)]
    public void A_stamp_has_whole_seconds_and_positive_nanoseconds(double seconds, int sec, uint nanosec)
    {
        var stamp = TimeMsg.From(TimeSpan.FromSeconds(seconds));
        Assert.Equal((sec, nanosec, seconds), (stamp.Sec, stamp.Nanosec, stamp.ToTimeSpan().TotalSeconds));
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = original.ToArray();
        var at = random.Next(bytes.Length);
        switch (random.Next(4))
        {
            case 0:
                return bytes[..at];
            case 1:
                return [.. bytes[..at], .. bytes[random.Next(bytes.Length)..]];
            case 2:
                BitConverter.TryWriteBytes(bytes.AsSpan(at & ~3), uint.MaxValue >> random.Next(32));
                return bytes;
            default:
                bytes[at] ^= (byte)(1 << random.Next(8));
                return bytes;
        }
    }
}
