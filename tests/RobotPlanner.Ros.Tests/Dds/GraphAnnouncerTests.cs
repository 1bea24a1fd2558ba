using RobotPlanner.Ros.Dds;

namespace RobotPlanner.Ros.Tests;

public class GraphAnnouncerTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Tells_the_two_forms_apart(int nodes)
    {
        var humble = new ParticipantEntitiesInfoMsg { NodeEntitiesInfoSeq = nodes == 0 ? [] : [new()] };
        var newer = new ParticipantEntitiesInfo16Msg { NodeEntitiesInfoSeq = nodes == 0 ? [] : [new()] };
        Assert.Equal(24, GraphAnnouncer.GidSizeOf(Cdr.Serialize(humble)));
        Assert.Equal(16, GraphAnnouncer.GidSizeOf(Cdr.Serialize(newer)));
        Assert.Null(GraphAnnouncer.GidSizeOf([0, 1, 0, 0]));
    }

    [Fact]
    public async Task Announces_short_Gids_only_while_newer_peers_and_no_Humble_peer_are_present()
    {
        // The topic has no namespace, so this test has a domain to itself.
        using var graph = new TestGraph(TestGraph.Domain + 1);
        var context = graph.Context();
        var (first, second) = (context.CreateNode("first"), context.CreateNode("second"));
        var peer = TestGraph.ParticipantOf(graph.Context());
        var own = TestGraph.ParticipantOf(context).Gid;
        byte[] latest = [];
        peer.Open(GraphAnnouncer.Topic, (payload, in sample, in _) =>
            latest = sample.Gid.Participant == own.Participant ? payload.ToArray() : latest);
        Task Announced(int size) =>
            graph.Until(() => latest.Length > 0 && GraphAnnouncer.GidSizeOf(latest.AsSpan(..^1)) == size);
        Endpoint Join(byte[] announcement)
        {
            var writer = peer.Open(GraphAnnouncer.Topic);
            writer.Write(announcement);
            return writer;
        }

        await Announced(24);
        using var newer = Join(Cdr.Serialize(new ParticipantEntitiesInfo16Msg()));
        await Announced(16);
        var nodes = Cdr.Deserialize<ParticipantEntitiesInfo16Msg>(latest).NodeEntitiesInfoSeq;
        var services = context.Types.HasDescriptions ? 7 : 6;
        Assert.Equal(
            [(graph.Namespace, "first", services, services + 2), (graph.Namespace, "second", services, services + 2)],
            nodes.Select(n => (n.NodeNamespace, n.NodeName, n.ReaderGidSeq.Length, n.WriterGidSeq.Length)));

        second.Dispose();
        using (Join(Cdr.Serialize(new ParticipantEntitiesInfoMsg())))
        {
            await Announced(24);
            var info = Cdr.Deserialize<ParticipantEntitiesInfoMsg>(latest);
            Assert.Equal(own.ToBytes(24), info.Gid.Data);
            Assert.Equal(first.Name, Assert.Single(info.NodeEntitiesInfoSeq).NodeName);
        }

        await Announced(16);
    }
}
