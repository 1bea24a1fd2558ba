using System.Collections.Concurrent;
using static RobotPlanner.Ros.Tests.NodeParametersTests;

namespace RobotPlanner.Ros.Tests;

[Collection("DDS")]
public class ParameterServicesTests
{
    [Fact]
    public async Task All_six_services_answer_and_changes_are_published()
    {
        using var graph = new TestGraph();
        var node = graph.Node("node", "-r", "/parameter_events:=events");
        var count = node.Parameters.Declare("count", 3L, new() { Description = "How many.", Minimum = 1 });
        var tool = graph.Node("tool");
        var events = new ConcurrentQueue<ParameterEventMsg>();
        tool.CreateSubscription<ParameterEventMsg>("events", events.Enqueue);
        Task<TResponse> Call<TRequest, TResponse>(string service, TRequest request)
            where TRequest : class, IRosMessage<TRequest>
            where TResponse : class, IRosMessage<TResponse> =>
            tool.CreateClient<TRequest, TResponse>("node/" + service).CallAsync(request, graph.Timeout);

        var list = await Call<ListParametersRequestMsg, ListParametersResponseMsg>("list_parameters", new());
        Assert.Equal(["count", "use_sim_time"], list.Result.Names);

        var types = await Call<GetParameterTypesRequestMsg, GetParameterTypesResponseMsg>(
            "get_parameter_types", new() { Names = ["count", "absent"] });
        Assert.Equal([2, 0], types.Types);

        var described = await Call<DescribeParametersRequestMsg, DescribeParametersResponseMsg>(
            "describe_parameters", new() { Names = ["count"] });
        var range = Assert.Single(Assert.Single(described.Descriptors).IntegerRange);
        Assert.Equal(
            ("How many.", 1, long.MaxValue), (described.Descriptors[0].Description, range.FromValue, range.ToValue));

        ParameterMsg[] updates = [Update("use_sim_time", true), Update("count", 0L)];
        var atomic = await Call<SetParametersAtomicallyRequestMsg, SetParametersAtomicallyResponseMsg>(
            "set_parameters_atomically", new() { Parameters = updates });
        Assert.Equal((false, false), (atomic.Result.Successful, node.Clock.IsSimulated));

        var set = await Call<SetParametersRequestMsg, SetParametersResponseMsg>(
            "set_parameters", new() { Parameters = updates });
        Assert.Equal([true, false], set.Results.Select(result => result.Successful));
        Assert.Equal((true, 3), (node.Clock.IsSimulated, count.Value));

        var values = await Call<GetParametersRequestMsg, GetParametersResponseMsg>(
            "get_parameters", new() { Names = ["count", "use_sim_time"] });
        Assert.Equal((3, true), (values.Values[0].IntegerValue, values.Values[1].BoolValue));

        await graph.Until(() => events.Any(change => change.ChangedParameters.Length > 0));
        Assert.Equal((node.FullName, "use_sim_time"), (events.Last().Node, events.Last().ChangedParameters[0].Name));
    }

    [Theory]
    [InlineData("", 0, "a a.b a.b.c ab", "a a.b")]
    [InlineData("", 1, "a ab", "")]
    [InlineData("a", 1, "a a.b", "a")]
    [InlineData("a.b", 0, "a.b a.b.c", "a a.b")]
    public void Lists_by_prefix_and_depth(string prefix, ulong depth, string names, string prefixes)
    {
        var result = ParameterServices.List(["a", "a.b", "a.b.c", "ab"], prefix == "" ? [] : [prefix], depth);
        Assert.Equal((names, prefixes), (string.Join(' ', result.Names), string.Join(' ', result.Prefixes)));
    }
}
