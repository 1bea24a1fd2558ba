using RobotPlanner.Ros.Dds;

namespace RobotPlanner.Ros.Tests;

public sealed class BridgeLoaderTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public void A_named_bridge_that_is_unusable_is_an_error_and_nothing_takes_its_place()
    {
        string Problem(string path) => Assert.Throws<RosException>(
            () => BridgeLoader.Find(path, AppContext.BaseDirectory, () => "never compiled")).Message;

        Assert.Equal("ROBOT_PLANNER_BRIDGE names absent.so, which does not exist", Problem("absent.so"));
        Assert.Contains("cannot be loaded", Problem(folder.Write("text.so", "text")));
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        Assert.Contains("is not the bridge", Problem(Path.Combine(runtime, "libSystem.Native.so")));
    }

    [Fact]
    public void An_unusable_bridge_beside_the_program_leads_to_compiling()
    {
        folder.Write(BridgeLoader.FileName, "text");
        var error =
            Assert.Throws<RosException>(() => BridgeLoader.Find(null, folder.Path, () => folder.File("new.so")));
        Assert.Contains("new.so does not exist", error.Message);
    }

    [Fact]
    public void A_cache_that_cannot_be_written_is_named()
    {
        var cache = folder.Write("file", "");
        var error = Assert.Throws<RosException>(() => BridgeCompiler.Build(cache, TextWriter.Null));
        Assert.StartsWith($"cannot compile the Fast DDS bridge into {cache}", error.Message);
    }

    public void Dispose() => folder.Dispose();
}
