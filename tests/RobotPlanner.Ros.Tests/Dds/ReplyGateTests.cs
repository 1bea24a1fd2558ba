using RobotPlanner.Ros.Dds;

namespace RobotPlanner.Ros.Tests;

public sealed class ReplyGateTests : IReplyWriter, IDisposable
{
    private const uint FastDds = 0x0F01, Cyclone = 0x1001;

    private readonly ManualTime time = new();
    private readonly List<string> sent = [];
    private readonly ReplyGate gate;
    private bool known;

    public ReplyGateTests() => gate = new(this, time, error => sent.Add(error.Message));

    [Fact]
    public void A_reply_waits_for_its_reader_and_delays_no_other()
    {
        var (slow, quick) = (Join(FastDds, 1, withReader: false), Join(FastDds, 2));
        Send(slow, "1");
        Send(slow, "2");
        Send(quick, "3");
        time.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(["3"], sent);

        gate.OnReplyReader(Reader(FastDds, 1), matched: true);
        time.Advance(TimeSpan.Zero);
        Assert.Equal(["3", "1", "2"], sent);
    }

    [Fact]
    public void A_Cyclone_client_gets_heartbeats_and_a_pause_before_its_first_reply_only()
    {
        var caller = Join(Cyclone, 1);
        Send(caller, "1");
        time.Advance(TimeSpan.Zero);
        time.Advance(ReplyGate.CyclonePause * 0.75);
        Assert.Equal(["heartbeat", "heartbeat"], sent);

        time.Advance(ReplyGate.CyclonePause * 0.25);
        Send(caller, "2");
        Assert.Equal(["heartbeat", "heartbeat", "1", "2"], sent);
    }

    [Fact]
    public void A_Cyclone_client_that_knows_the_writer_gets_its_heartbeats_with_no_pause()
    {
        known = true;
        var caller = Join(Cyclone, 1);
        for (var count = 0; count < 2; count++)
        {
            gate.OnRequest(caller);
            Send(caller, "reply");
        }

        Assert.Equal(["heartbeat", "reply", "reply"], sent);
    }

    [Fact]
    public void Held_replies_are_bounded_by_bytes_and_one_that_fails_stops_no_other()
    {
        var caller = Join(FastDds, 1, withReader: false);
        gate.Hold(caller, 1, () => throw new InvalidOperationException("failed"));
        gate.Hold(caller, 1, () => sent.Add("small"));
        gate.Hold(caller, ReplyGate.MostHeldBytes, () => sent.Add("large"));
        Assert.Equal(["failed", "small"], sent);
    }

    [Fact]
    public void A_second_Cyclone_client_of_a_process_waits_for_a_second_reader()
    {
        Join(Cyclone, 1);
        Send(Join(Cyclone, 1, withReader: false, entity: 2), "1");
        time.Advance(TimeSpan.FromSeconds(1));
        Assert.Empty(sent);

        gate.OnReplyReader(Reader(Cyclone, 1, entity: 2), matched: true);
        time.Advance(TimeSpan.Zero);
        time.Advance(ReplyGate.CyclonePause);
        Assert.Equal(["heartbeat", "1"], sent);
    }

    [Fact]
    public void A_reader_that_never_comes_costs_bounded_memory_and_time()
    {
        var caller = Join(FastDds, 1, withReader: false);
        for (var count = 0; count < ReplyGate.MostHeld + 5; count++)
        {
            Send(caller, "1");
        }

        Assert.Equal(5, sent.Count);
        time.Advance(ReplyGate.LongestWait);
        Assert.Equal(ReplyGate.MostHeld + 5, sent.Count);
    }

    [Fact]
    public void Nothing_is_kept_of_clients_that_have_left()
    {
        var (first, second) = (Join(Cyclone, 1), Join(FastDds, 2, withReader: false));
        Send(first, "1");
        Send(second, "2");
        gate.OnReplyReader(Reader(Cyclone, 1), matched: false);
        gate.OnRequestWriter(first.Writer, matched: false);
        gate.OnRequestWriter(second.Writer, matched: false);
        Send(second, "3");
        Assert.Equal(0, gate.Remembered);
    }

    [Theory]
    [InlineData("00010000" + "0102030405060708" + "0900000000000000")]
    [InlineData("00000000" + "0807060504030201" + "0000000000000009")]
    public void A_Cyclone_header_is_read_in_either_byte_order_and_taken_out(string header)
    {
        var request = Convert.FromHexString(header + "AABB");
        Assert.Equal(new(0x0807060504030201, 9), Caller.Of(request, new(Writer(Cyclone, 1), 1), default).Header);
        Assert.Equal(header[..8] + "AABB", Convert.ToHexString(CycloneHeader.RemoveFrom(request)));
    }

    [Fact]
    public void A_Fast_DDS_reply_names_the_reader_or_else_the_writer_with_the_request_number()
    {
        var request = new SampleId(Writer(FastDds, 1), 7);
        Assert.Equal(new(Reader(FastDds, 1), 7), Caller.Of([], request, new(Reader(FastDds, 1), -1)).Related);
        Assert.Equal(request, Caller.Of([], request, default).Related);
    }

    public void Dispose() => gate.Dispose();

    bool IReplyWriter.IsKnownTo(Gid participant) => known;

    void IReplyWriter.Heartbeat() => sent.Add("heartbeat");

    private static Gid Writer(uint vendor, uint process, uint entity = 1) =>
        new(vendor, process, 0, 0x03000000 + entity);

    private static Gid Reader(uint vendor, uint process, uint entity = 1) =>
        new(vendor, process, 0, 0x04000000 + entity);

    private void Send(Caller caller, string reply)
    {
        if (gate.IsOpen(caller))
        {
            sent.Add(reply);
        }
        else
        {
            gate.Hold(caller, reply.Length, () => sent.Add(reply));
        }
    }

    private Caller Join(uint vendor, uint process, bool withReader = true, uint entity = 1)
    {
        gate.OnRequestWriter(Writer(vendor, process, entity), matched: true);
        gate.OnReplyReader(Reader(vendor, process, entity), matched: withReader);
        return Caller.Of([], new(Writer(vendor, process, entity), 1), new(Reader(vendor, process, entity), -1));
    }
}
