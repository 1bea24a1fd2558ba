using RobotPlanner.Ros.Interop;

namespace RobotPlanner.Ros;

/// <summary>A connection to one ROS domain, shared by any number of nodes. Thread safe.</summary>
public sealed class RosContext : IDisposable
{
    private readonly List<RosNode> nodes = [];
    private readonly Lock disposing = new();
    private bool disposed;

    /// <summary>Joins the domain.</summary>
    /// <exception cref="RosException">Fast DDS is missing, or the environment asks for what cannot be done.</exception>
    public RosContext(RosContextOptions? options = null)
    {
        options ??= new();
        Arguments = options.Arguments;
        var console = TextWriter.Synchronized(options.Console ?? System.Console.Error);
        Console = Arguments.ConsoleLogs ? console : TextWriter.Null;

        // No log level hides these: one of them says that the node is unsecured.
        var logger = new RosLogger("ros", LogLevel.Warn, console);
        var settings = DiscoverySettings.From(options, Environment.GetEnvironmentVariable, logger.Warn);
        DomainId = settings.Domain;
        var faults = new ThrottledLog(logger, LogLevel.Error);
        Participant = new(settings, Arguments.Enclave, error => faults.Write(error.ToString()));
        Graph = new(Participant);
        AppDomain.CurrentDomain.ProcessExit += OnProcessExit;
    }

    /// <summary>The domain that was joined.</summary>
    public int DomainId { get; }

    internal RosArguments Arguments { get; }

    internal TextWriter Console { get; }

    internal Participant Participant { get; }

    internal GraphAnnouncer Graph { get; }

    /// <summary>Creates a node, whose callbacks run from now on.</summary>
    /// <param name="name">Its name, unless <c>__node</c> is remapped.</param>
    /// <param name="nodeNamespace">Its namespace, unless <c>__ns</c> is remapped.</param>
    /// <exception cref="RosException">A name is not valid, or <c>use_sim_time</c> is not a bool.</exception>
    public RosNode CreateNode(string name, string nodeNamespace = "/")
    {
        lock (nodes)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            var node = new RosNode(this, new NodeNames(name, nodeNamespace, Arguments.Remaps));
            nodes.Add(node);
            return node;
        }
    }

    /// <summary>Disposes the nodes and leaves the domain.</summary>
    public void Dispose()
    {
        lock (disposing)
        {
            List<RosNode> left;
            lock (nodes)
            {
                disposed = true;
                left = [.. nodes];
            }

            AppDomain.CurrentDomain.ProcessExit -= OnProcessExit;
            left.ForEach(node => node.Dispose());
            Graph.Dispose();
            Participant.Dispose();
        }
    }

    internal void Forget(RosNode node)
    {
        lock (nodes)
        {
            nodes.Remove(node);
        }
    }

    // Fast DDS's threads must not outlive its static objects.
    private void OnProcessExit(object? sender, EventArgs e) => Dispose();
}
