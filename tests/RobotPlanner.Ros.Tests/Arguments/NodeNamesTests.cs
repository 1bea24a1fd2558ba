namespace RobotPlanner.Ros.Tests;

public class NodeNamesTests
{
    [Theory]
    [InlineData("a", "", "/ns/a", "/ns/a")]
    [InlineData("/a", "", "/a", "/a")]
    [InlineData("~/a", "", "/ns/node/a", "/ns/node/a")]
    [InlineData("{node}/a", "", "/ns/node/a", "/ns/node/a")]
    [InlineData("~/a", "__node:=n __ns:=/", "/n/a", "/n/a")]
    [InlineData("~/a", "other:__name:=x node:__name:=n n:__ns:=/r/s", "/r/s/n/a", "/r/s/n/a")]
    [InlineData("~/a", "/ns/node/a:=b", "/ns/b", "/ns/b")]
    [InlineData("a", "a:=b b:=c a:=d", "/ns/b", "/ns/b")]
    [InlineData("a", "other:a:=b node:a:=~/c", "/ns/node/c", "/ns/node/c")]
    [InlineData("a", "rostopic://a:=t node:rosservice://a:=s", "/ns/t", "/ns/s")]
    public void Expands_and_remaps(string name, string rules, string topic, string service)
    {
        var names = new NodeNames(
            "node", "ns", [.. rules.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(RemapRule.Parse)]);
        Assert.Equal((topic, service), (names.ResolveTopic(name), names.ResolveService(name)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("/")]
    [InlineData("a/")]
    [InlineData("a//b")]
    [InlineData("1a")]
    [InlineData("~a")]
    [InlineData("a-b")]
    [InlineData("a\n")]
    public void Refuses_a_bad_name(string name) => Assert.Contains(
        $"'{name}'", Assert.Throws<RosException>(() => new NodeNames("node", "/", []).ResolveTopic(name)).Message);
}
