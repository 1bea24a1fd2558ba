using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Tests.Solvers;

public class ByteSizeTests
{
    [Theory]
    [InlineData("0", 0)]
    [InlineData("1e6", 1_000_000)]
    [InlineData("12 b", 12)]
    [InlineData("2k", 2048)]
    [InlineData("512MiB", 512L << 20)]
    [InlineData("1.5 Gi", 3L << 29)]
    [InlineData("3GB", 3_000_000_000)]
    [InlineData("1e30", long.MaxValue)]
    public void Amounts_are_read(string text, long bytes) =>
        Assert.Equal((true, bytes), (ByteSize.TryParse(text, out var read), read));

    [Theory]
    [InlineData("")]
    [InlineData("GiB")]
    [InlineData("-1")]
    [InlineData("1,5G")]
    [InlineData("NaN")]
    [InlineData("1iB")]
    [InlineData("1GG")]
    public void Anything_else_is_refused(string text) => Assert.False(ByteSize.TryParse(text, out _));

    [Theory]
    [InlineData(0, "0 B")]
    [InlineData(100_480_000, "95.8 MiB")]
    [InlineData(1L << 30, "1 GiB")]
    public void Amounts_are_written(long bytes, string text) => Assert.Equal(text, ByteSize.Format(bytes));
}
