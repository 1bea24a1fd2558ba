namespace RobotPlanner.Cli.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("pln r.yaml a b", "unknown command 'pln'; did you mean 'plan'?")]
    [InlineData("plan r.yaml --jsn a b", "unknown option '--jsn'; did you mean '--json'?")]
    [InlineData("plan r.yaml a b --bugdet 3", "unknown option '--bugdet'; did you mean '--budget'?")]
    [InlineData("plan r.yaml -5 b --bugdet=3", "unknown option '--bugdet'; did you mean '--budget'?")]
    [InlineData("import a -o b --graph first", "--graph takes a whole number")]
    [InlineData("render r.yaml -o a.svg --width 700.5", "--width takes a whole number from 600 to 6000")]
    [InlineData("plan r.yaml a --via --b", "Required argument 'TO'")]
    [InlineData("plan r.yaml -- --a", "Required argument 'TO'")]
    public async Task The_word_at_fault_is_named(string arguments, string message)
    {
        var run = await CommandRun.Of(arguments.Split(' '));

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.StartsWith(message, run.Error);
        Assert.EndsWith("--help'.\n", run.Error);
    }
}
