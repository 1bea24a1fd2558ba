namespace RobotPlanner.Ros.Tests;

public sealed class NodeParametersTests : IDisposable
{
    private readonly List<ParameterEventMsg> events = [];
    private readonly StringWriter console = new();
    private readonly Executor executor;

    public NodeParametersTests() => executor = new("n", new("n", LogLevel.Info, console));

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
    public async Task One_refused_value_leaves_the_whole_update_unmade(string name, object? value, string expected)
    {
        var parameters = Create("count:=7");
        parameters.OnSet = values => $"vetoed {values["frame"]}";
        Assert.Contains(expected, await parameters.SetAsync([Update("frame", "odom"), Update(name, value)]));
        Assert.Equal([7L, "map", 1.0], parameters.Names.Select(one => parameters.Find(one)!.Value));
        Assert.All(events, change => Assert.Empty(change.ChangedParameters));
    }

    [Fact]
    public async Task An_accepted_update_is_stored_whole_before_anyone_is_told()
    {
        var parameters = Create("count:=7");
        (double, object)? seen = null;
        ((Parameter<double>)parameters.Find("speed")!).Changed += x => seen = (x, parameters.Find("frame")!.Value);
        Assert.Null(await parameters.SetAsync([Update("speed", 2L), Update("frame", "odom")]));
        Assert.Equal((2.0, "odom"), seen);
        Assert.Equal(["speed", "frame"], events[^1].ChangedParameters.Select(parameter => parameter.Name));
    }

    [Fact]
    public async Task A_slow_update_frees_the_thread_and_later_ones_wait_their_turn()
    {
        var parameters = Create("count:=7");
        var loading = new TaskCompletionSource<string?>();
        parameters.OnSetAsync = values => values.ContainsKey("frame") ? loading.Task : Task.FromResult<string?>("no");
        var slow = parameters.SetAsync([Update("frame", "odom")]);
        var later = parameters.SetAsync([Update("speed", 2.0)]);
        await executor.RunAsync(() => Assert.Equal("map", parameters.Find("frame")!.Value));
        Assert.False(later.IsCompleted);

        loading.SetResult(null);
        Assert.Equal((null, "no"), (await slow, await later));
        Assert.Equal([7L, "odom", 1.0], parameters.Names.Select(name => parameters.Find(name)!.Value));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Read_only_refuses_every_update_and_cannot_be_turned_off(bool readOnly)
    {
        var parameters = Create($"read_only:={readOnly}");
        Assert.Equal(readOnly, parameters.DeclareReadOnly());
        Assert.NotNull(await parameters.SetAsync([Update("read_only", !readOnly)]));
        Assert.Equal(
            readOnly ? "/n was started with read_only, so no parameter can be set" : null,
            await parameters.SetAsync([Update("speed", 2.0)]));
        Assert.Equal(readOnly ? 1.0 : 2.0, parameters.Find("speed")!.Value);
    }

    [Fact]
    public async Task The_values_of_a_dump_are_accepted_as_ros2_param_load_sends_them()
    {
        var parameters = Create("count:=7");
        var names = parameters.Declare<string[]>("names", ["a"]);
        Assert.Null(await parameters.SetAsync(
            [Update("count", 7L), Update("speed", "1e-05"), Update("names", Array.Empty<bool>())]));
        Assert.Equal(1e-5, parameters.Find("speed")!.Value);
        Assert.Empty(names.Value);
    }

    public void Dispose()
    {
        executor.Dispose();
        console.Dispose();
    }

    internal static ParameterMsg Update(string name, object? value) =>
        new() { Name = name, Value = ParameterValues.ToMessage(value) };

    private NodeParameters Create(string argument)
    {
        var given = RosArguments.Parse(["--ros-args", "-p", argument]).ParametersOf("/n");
        var parameters = new NodeParameters("/n", given, executor, events.Add);
        parameters.Declare("speed", 1.0, new() { Minimum = 0, Maximum = 2.5 });
        parameters.Declare("count", 1L, new() { ReadOnly = true });
        parameters.Declare("frame", "map", new() { Validate = frame => frame == "" ? "is empty" : null });
        return parameters;
    }
}
