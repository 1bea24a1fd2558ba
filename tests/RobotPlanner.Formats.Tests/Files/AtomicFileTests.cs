using System.Runtime.Versioning;

namespace RobotPlanner.Formats.Tests.Files;

[UnsupportedOSPlatform("windows")]
public sealed class AtomicFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_old_content_stands_until_the_new_is_whole_and_after_a_failure()
    {
        var path = folder.Write("map", "old");
        var failure = Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("new"u8);
            stream.Flush();
            Assert.Equal("old", File.ReadAllText(path));
            throw new IOException("No space left on device");
        }));
        Assert.Equal($"{path}: cannot write: No space left on device", failure.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Fact]
    public void Permissions_are_kept()
    {
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        var path = folder.Write("map", "old");
        File.SetUnixFileMode(path, Mode);
        AtomicFile.WriteText(path, "new");
        Assert.Equal((Mode, "new"), (File.GetUnixFileMode(path), File.ReadAllText(path)));
    }

    [Fact]
    public void Links_are_followed_even_through_a_linked_folder_to_a_new_file()
    {
        Directory.CreateDirectory(folder.File("a/b"));
        Directory.CreateSymbolicLink(folder.File("short"), "a/b");
        File.CreateSymbolicLink(folder.File("a/b/link"), "../map");
        AtomicFile.WriteText(folder.File("short/link"), "new");
        Assert.Equal("new", File.ReadAllText(folder.File("a/map")));
        Assert.Equal("../map", new FileInfo(folder.File("a/b/link")).LinkTarget);
    }

    [Theory]
    [InlineData("missing/map", "no such folder")]
    [InlineData(".", "expected a file, found a directory")]
    [InlineData("loop", "the symbolic links form a loop")]
    public void A_place_that_takes_no_file_is_explained(string name, string cause)
    {
        File.CreateSymbolicLink(folder.File("loop"), "loop");
        Assert.EndsWith(cause, Assert.Throws<IOException>(() => AtomicFile.WriteText(folder.File(name), "")).Message);
    }

    [SkippableFact]
    public async Task A_pipe_is_written_to_and_not_replaced()
    {
        var pipe = NamedPipe.In(folder);
        var reading = NamedPipe.OtherEnd(() => File.ReadAllText(pipe));
        AtomicFile.WriteText(pipe, "new");
        Assert.Equal("new", await reading);
        Assert.True(LinuxFiles.Status(pipe)?.IsPipe);
    }

    [Fact]
    public void An_input_is_known_under_another_name()
    {
        var input = folder.Write("log.csv", "data");
        File.CreateSymbolicLink(folder.File("alias"), "log.csv");
        Assert.Throws<IOException>(() => AtomicFile.RefuseToOverwrite(folder.File("alias"), null, input));
        Assert.False(AtomicFile.IsSameFile(input, folder.Write("copy.csv", "data")));
        Assert.False(AtomicFile.IsSameFile(input, folder.File("new.csv")));
    }
}
