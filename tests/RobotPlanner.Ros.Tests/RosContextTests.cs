namespace RobotPlanner.Ros.Tests;

[Collection("DDS")]
public class RosContextTests
{
    [Fact]
    public async Task Contexts_find_each_other_however_many_the_process_has_had()
    {
        using var graph = new TestGraph();
        for (var i = 0; i < 70; i++)
        {
            graph.Context().Dispose();
        }

        var publisher = graph.Node("talker").CreatePublisher<StringMsg>("chat");
        graph.Node("listener").CreateSubscription<StringMsg>("chat", _ => { });
        await graph.Until(() => publisher.SubscriptionCount > 0);

        Assert.Equal(1, publisher.SubscriptionCount);
    }
}
