using System.Collections.Concurrent;
using System.Text;
using RobotPlanner.Ros.Dds;

namespace RobotPlanner.Ros.Tests;

/// <summary>Nodes on loopback, each its own participant, in a namespace that no other test uses.</summary>
internal sealed class TestGraph(int domain = TestGraph.Domain) : IDisposable
{
    public const int Domain = 87;

    private readonly List<RosContext> contexts = [];
    private readonly CancellationTokenSource patience = new(TimeSpan.FromSeconds(90));
    private readonly LineWriter console = new();

    public string Namespace { get; } = $"/test_{Guid.NewGuid():N}";

    /// <summary>Ends a test that would otherwise hang.</summary>
    public CancellationToken Timeout => patience.Token;

    public IReadOnlyCollection<string> Log => console.Lines;

    public RosContext Context(params string[] rosArguments)
    {
        contexts.Add(new(new()
        {
            DomainId = domain,
            LoopbackOnly = true,
            Console = console,
            Arguments = RosArguments.Parse(["--ros-args", "-r", $"__ns:={Namespace}", .. rosArguments]),
        }));
        return contexts[^1];
    }

    public RosNode Node(string name, params string[] rosArguments) => Context(rosArguments).CreateNode(name);

    /// <summary>The DDS participant behind a context, for tests that play a peer.</summary>
    public static Participant ParticipantOf(RosContext context) => ((DdsTransport)context.Transport).Participant;

    public async Task Until(Func<bool> condition)
    {
        while (!condition())
        {
            await Task.Delay(10, Timeout);
        }
    }

    public void Dispose()
    {
        contexts.ForEach(context => context.Dispose());
        patience.Dispose();
        console.Dispose();
    }

    private sealed class LineWriter : TextWriter
    {
        public ConcurrentQueue<string> Lines { get; } = [];

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value) => Lines.Enqueue(value ?? "");
    }
}
