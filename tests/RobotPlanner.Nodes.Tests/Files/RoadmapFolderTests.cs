using RobotPlanner.Formats;
using RobotPlanner.Nodes.Files;

namespace RobotPlanner.Nodes.Tests;

public sealed class RoadmapFolderTests : IDisposable
{
    private readonly TemporaryFolder root = new();
    private readonly RoadmapFolder site;

    public RoadmapFolderTests()
    {
        string[] files = ["site/start.yaml", "site/sub/in.yaml", "site-2/out.yaml", "other/deep/x", "other/start.yaml"];
        foreach (var file in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(root.File(file))!);
            root.Write(file, "text");
        }

        File.CreateSymbolicLink(root.File("site/inward.yaml"), "sub/in.yaml");
        File.CreateSymbolicLink(root.File("site/outward.yaml"), "../site-2/out.yaml");
        File.CreateSymbolicLink(root.File("site/chain.yaml"), "outward.yaml");
        File.CreateSymbolicLink(root.File("site/loop.yaml"), "loop.yaml");
        Directory.CreateSymbolicLink(root.File("site/door"), root.File("other/deep"));
        site = new RoadmapFolder(root.File("site/start.yaml"));
    }

    public void Dispose() => root.Dispose();

    [Theory]
    [InlineData("sub/in.yaml")]
    [InlineData("inward.yaml")]
    [InlineData("../site/./sub//in.yaml")]
    public void Files_in_and_below_the_folder_are_allowed(string name)
    {
        Assert.True(site.TryResolve(name, out var path, out _));
        Assert.Equal(LinuxFiles.RealPath(root.File("site/sub/in.yaml")), path);
        Assert.True(site.TryResolve(root.File($"site/{name}"), out _, out _));
    }

    [Theory]
    [InlineData("../site-2/out.yaml")]
    [InlineData("../site-2/absent.yaml")]
    [InlineData("sub/../../other/start.yaml")]
    [InlineData("outward.yaml")]
    [InlineData("chain.yaml")]
    [InlineData("door/x")]
    [InlineData("door/../start.yaml")]
    [InlineData("absent/../door/x")]
    [InlineData("loop.yaml")]
    [InlineData("sub")]
    [InlineData("")]
    [InlineData("start.yaml\0")]
    public void All_else_gets_one_and_the_same_refusal(string name)
    {
        Assert.False(site.TryResolve(name, out _, out var error));
        Assert.EndsWith($"is not a file in the starting roadmap's folder, {root.File("site")}", error);
        Assert.False(site.TryResolve(root.File($"site/{name}"), out _, out _));
    }

    [Fact]
    public void A_starting_roadmap_may_be_a_link_to_elsewhere_but_opens_no_other_file_there()
    {
        var linked = new RoadmapFolder(root.File("site/outward.yaml"));

        Assert.True(linked.TryResolve(root.File("site/outward.yaml"), out _, out _));
        Assert.False(linked.TryResolve(root.Write("site-2/beside.yaml", "text"), out _, out _));
    }
}
