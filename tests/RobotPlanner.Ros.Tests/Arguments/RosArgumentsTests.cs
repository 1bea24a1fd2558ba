namespace RobotPlanner.Ros.Tests;

public class RosArgumentsTests
{
    [Fact]
    public void Takes_what_ros2_launch_passes_and_leaves_the_rest()
    {
        var arguments = Parse("one --ros-args --log-level debug -- two --ros-args -r __node:=n --ros-args -e /e "
            + "--disable-rosout-logs --disable-external-lib-logs --log-config-file f --log-level a.b:=ERROR");
        Assert.Equal(["one", "two"], arguments.Remaining);
        Assert.Equal(("n", "/e", false), (Assert.Single(arguments.Remaps).To, arguments.Enclave, arguments.RosoutLogs));
        Assert.Equal(
            [LogLevel.Debug, LogLevel.Error, LogLevel.Error], new[] { "a", "a.b", "a.b.c" }.Select(arguments.LevelOf));
    }

    [Theory]
    [InlineData("x:=007", "007")]
    [InlineData("x:=", "")]
    [InlineData("x:=/maps/a: b #1.yaml", "/maps/a: b #1.yaml")]
    [InlineData("x:='[a]'", "[a]")]
    [InlineData("node:x:=2", 2L)]
    [InlineData("x:=2", 2.0)]
    [InlineData("x:=-1e-2", -0.01)]
    [InlineData("x:=.inf", double.PositiveInfinity)]
    [InlineData("x:=True", true)]
    [InlineData("x:=[1, 2.5]", new[] { 1, 2.5 })]
    [InlineData("x:=[a, 'b, c']", new[] { "a", "b, c" })]
    [InlineData("x:=[]", new long[0])]
    public void A_value_takes_the_type_of_its_parameter(string argument, object expected) => Assert.Equal(
        expected,
        RosArguments.Parse(["--ros-args", "-p", argument]).ParametersOf("/ns/node")["x"].As(expected.GetType()));

    [Theory]
    [InlineData("1,5", typeof(double))]
    [InlineData("1.5", typeof(long))]
    [InlineData("1", typeof(bool))]
    [InlineData("[1]", typeof(long))]
    [InlineData("1", typeof(long[]))]
    [InlineData("[1,a]", typeof(long[]))]
    public void A_value_of_another_type_is_not_guessed_at(string text, Type type) =>
        Assert.Null(Parse($"--ros-args -p x:={text}").ParametersOf("/node")["x"].As(type));

    [Theory]
    [InlineData("-p", "-p needs a value")]
    [InlineData("-p x=1", "'x=1' is not of the form name:=value")]
    [InlineData("-p x:=[1", "-p x:")]
    [InlineData("x:=1", "needs -p before it")]
    [InlineData("--parm", "unknown ROS argument '--parm'")]
    [InlineData("-r __node:=a/b", "'a/b' is not a valid node name")]
    [InlineData("-r __ns:=/a/", "'/a/' is not a valid namespace")]
    [InlineData("-r a:=b-c", "'b-c' is not a valid topic")]
    [InlineData("--log-level loud", "expected debug, info")]
    [InlineData("--params-file absent.yaml", "'absent.yaml': no such file")]
    public void A_bad_argument_is_named(string line, string expected) =>
        Assert.Contains(expected, Assert.Throws<RosException>(() => Parse("--ros-args " + line)).Message);

    private static RosArguments Parse(string line) => RosArguments.Parse(line.Split(' '));
}
