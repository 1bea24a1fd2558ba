using RobotPlanner.Formats.Logs;

namespace RobotPlanner.Formats.Tests.Logs;

public sealed class LogAppenderTests : IDisposable
{
    private const string Header = TraversalLogWriter.Header + "\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Wherever_a_crash_cut_the_log_only_whole_rows_stay()
    {
        string[] lines = [Header, "a,b,,1.25,10,r1\n", "b,c,,12.5,10,r1\n"];
        var whole = string.Concat(lines);
        for (var length = 0; length <= whole.Length; length++)
        {
            var path = folder.Write("log.csv", whole[..length]);

            var torn = LogAppender.Append(path, ["c,d,,3,10,r2"]);

            var kept = whole[..(whole[..length].LastIndexOf('\n') + 1)];
            Assert.Equal($"{(kept.Length > 0 ? kept : Header)}c,d,,3,10,r2\n", File.ReadAllText(path));
            Assert.Equal(whole[kept.Length..length], torn ?? "");
        }
    }

    [Fact]
    public void Another_kind_of_file_is_left_alone()
    {
        var path = folder.Write("notes.csv", "from,to,energy\na,b,1");

        var failure = Assert.Throws<IOException>(() => LogAppender.Append(path, ["c,d,,3,10,r2"]));

        Assert.Contains("choose another file", failure.Message, StringComparison.Ordinal);
        Assert.Equal("from,to,energy\na,b,1", File.ReadAllText(path));
    }
}
