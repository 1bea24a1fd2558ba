using System.IO.Pipes;

namespace RobotPlanner.Formats.Tests.Files;

public sealed class InputFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void What_is_no_file_is_named_for_what_it_is()
    {
        Assert.Equal("no such file", Error(folder.File("missing.yaml")));
        Assert.Equal("no such file", Error(folder.File("missing/map.yaml")));
        Assert.Equal("expected a file, found a directory", Error(folder.Path));
        Assert.Equal("expected a file name, found ''", Error(""));
        Assert.Equal("the name is too long", Error(folder.File(new string('x', 5000))));
    }

    [SkippableFact]
    public void A_device_is_refused()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        Assert.Contains("found a device", Error("/dev/zero"));
    }

    [SkippableFact]
    public void A_pipe_with_no_writer_does_not_hang() =>
        Assert.Equal("nothing was written to this pipe", Error(NamedPipe.In(folder)));

    [SkippableFact]
    public async Task A_pipe_is_read_to_its_end()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var readingEnd = pipe.ClientSafePipeHandle;
        var path = $"/dev/fd/{readingEnd.DangerousGetHandle()}";
        var reading = NamedPipe.OtherEnd(() => RoadmapFile.Load(path));
        await pipe.WriteAsync("waypoints:\n  a: {}\n"u8.ToArray());
        await pipe.WriteAsync("  b: {}\n"u8.ToArray());
        pipe.SafePipeHandle.Dispose();
        Assert.Equal(2, (await reading).Value?.Waypoints.Length);
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        using (var file = File.Create(folder.File("huge.yaml")))
        {
            file.SetLength(Limits.RoadmapBytes + 1);
        }

        Assert.Equal("the file is larger than the limit of 1024 MiB", Error(folder.File("huge.yaml")));
    }

    private static string Error(string path) => Assert.Single(RoadmapFile.Load(path).Errors).Message;
}
