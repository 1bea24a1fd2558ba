using RobotPlanner.Ros.Dds;
using RobotPlanner.Ros.Rcl;
using RobotPlanner.Ros.Transport;
using RobotPlanner.Ros.Types;

namespace RobotPlanner.Ros;

/// <summary>A connection to one ROS domain, shared by any number of nodes. Thread safe.</summary>
public sealed class RosContext : IDisposable
{
    private readonly List<RosNode> nodes = [];
    private readonly Lock disposing = new();
    private readonly string? backendNote;
    private bool disposed;

    /// <summary>Joins the domain.</summary>
    /// <exception cref="RosException">A library is missing, or the environment cannot be followed.</exception>
    public RosContext(RosContextOptions? options = null)
    {
        options ??= new();
        Arguments = options.Arguments;
        var console = TextWriter.Synchronized(options.Console ?? System.Console.Error);
        Console = Arguments.ConsoleLogs ? console : TextWriter.Null;

        // No log level hides these: one of them says that the node is unsecured.
        var logger = new RosLogger("ros", LogLevel.Warn, console);
        var faults = new ThrottledLog(logger, LogLevel.Error);
        void OnFault(Exception error) => faults.Write(error is RosException ? error.Message : error.ToString());

        Func<string, string?> environment = Environment.GetEnvironmentVariable;
        var prefixes = (environment("AMENT_PREFIX_PATH") ?? "").Split(':', StringSplitOptions.RemoveEmptyEntries);
        var choice = BackendChoice.From(options, environment, () => RclBridge.Load(prefixes), logger.Warn);
        DomainId = choice.Domain;
        Types = new(prefixes, logger.Warn);
        if (choice.UsesRcl)
        {
            var rcl = new RclTransport(DomainId, Arguments.Enclave, OnFault);
            Transport = rcl;
            var security = rcl.IsSecured ? $", secured as {Arguments.Enclave}" : "";
            backendNote = $"Using the rcl back end on {RclBridge.Middleware}{security}, since {choice.Reason}";
            if (choice.WantsSecurity && !rcl.IsSecured)
            {
                logger.Warn($"rcl found no keys for the enclave {Arguments.Enclave}: the node runs UNSECURED");
            }
        }
        else
        {
            var settings =
                options.LoopbackOnly ? DiscoverySettings.Isolated : DiscoverySettings.From(environment, logger.Warn);
            Transport = new DdsTransport(DomainId, settings, Arguments.Enclave, OnFault);
            backendNote =
                options.LoopbackOnly ? null : $"Using the dds back end, the direct bridge, since {choice.Reason}";
        }

        AppDomain.CurrentDomain.ProcessExit += OnProcessExit;
    }

    /// <summary>The domain that was joined.</summary>
    public int DomainId { get; }

    internal RosArguments Arguments { get; }

    internal TextWriter Console { get; }

    internal ITransport Transport { get; }

    internal TypeCatalog Types { get; }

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
            if (backendNote is not null)
            {
                node.Logger.Info(backendNote);
            }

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
            Transport.Dispose();
        }
    }

    internal void Forget(RosNode node)
    {
        lock (nodes)
        {
            nodes.Remove(node);
        }
    }

    // The middleware's threads must not outlive its static objects.
    private void OnProcessExit(object? sender, EventArgs e) => Dispose();
}
