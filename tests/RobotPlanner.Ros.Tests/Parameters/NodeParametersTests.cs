namespace RobotPlanner.Ros.Tests;

public sealed class NodeParametersTests : IDisposable
{
    private readonly List<ParameterEventMsg> events = [];
    private readonly StringWriter console = new();

    [Theory]
    [InlineData("speed:=fast", "-p speed:=fast: parameter 'speed': expected a number, not 'fast'")]
    [InlineData("speed:=3", "-p speed:=3: parameter 'speed': must be from 0 to 2.5, not 3")]
    [InlineData("speed:=.nan", "-p speed:=.nan: parameter 'speed': must be from 0 to 2.5, not NaN")]
    [InlineData("frame:=", "-p frame:=: parameter 'frame': is empty")]
    public void A_bad_starting_value_is_an_error(string argument, string expected) =>
        Assert.Equal(expected, Assert.Throws<RosException>(() => Create(argument)).Message);

    [Fact]
    public void A_value_that_nothing_takes_is_warned_of()
    {
        Create("sped:=1").WarnOfUndeclared();
        Assert.Contains("/n has no parameter 'sped' (it has count, frame, speed)", console.ToString());
    }

    [Theory]
    [InlineData("count", 2L, "read-only")]
    [InlineData("speed", 2.6, "from 0 to 2.5")]
    [InlineData("speed", "1", "expected a number")]
    [InlineData("speed", null, "expected a number")]
    [InlineData("frame", "", "is empty")]
    [InlineData("absent", 1L, "no parameter 'absent'")]
    [InlineData("speed", 2.0, "vetoed odom")]
    public void One_refused_value_leaves_the_whole_update_unmade(string name, object? value, string expected)
    {
        var parameters = Create("count:=7");
        parameters.OnSet = values => $"vetoed {values["frame"]}";
        Assert.Contains(expected, parameters.Set([Update("frame", "odom"), Update(name, value)]));
        Assert.Equal([7L, "map", 1.0], parameters.Names.Select(one => parameters.Find(one)!.Value));
        Assert.All(events, change => Assert.Empty(change.ChangedParameters));
    }

    [Fact]
    public void An_accepted_update_is_stored_whole_before_anyone_is_told()
    {
        var parameters = Create("count:=7");
        (double, object)? seen = null;
        ((Parameter<double>)parameters.Find("speed")!).Changed += x => seen = (x, parameters.Find("frame")!.Value);
        Assert.Null(parameters.Set([Update("speed", 2L), Update("frame", "odom")]));
        Assert.Equal((2.0, "odom"), seen);
        Assert.Equal(["speed", "frame"], events[^1].ChangedParameters.Select(parameter => parameter.Name));
    }

    public void Dispose() => console.Dispose();

    internal static ParameterMsg Update(string name, object? value) =>
        new() { Name = name, Value = ParameterValues.ToMessage(value) };

    private NodeParameters Create(string argument)
    {
        var given = RosArguments.Parse(["--ros-args", "-p", argument]).ParametersOf("/n");
        var parameters = new NodeParameters("/n", given, new("n", LogLevel.Info, console), events.Add);
        parameters.Declare("speed", 1.0, new() { Minimum = 0, Maximum = 2.5 });
        parameters.Declare("count", 1L, new() { ReadOnly = true });
        parameters.Declare("frame", "map", new() { Validate = frame => frame == "" ? "is empty" : null });
        return parameters;
    }
}
