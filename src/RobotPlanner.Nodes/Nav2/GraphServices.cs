using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Reporting;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>Serves Nav2's ways to change the graph, and shows it on <c>route_graph</c>.</summary>
/// <remarks>Their replies have no field for a cause, so that goes to the log.</remarks>
internal sealed class GraphServices : IDisposable
{
    private static readonly TimeSpan DrawingPeriod = TimeSpan.FromMilliseconds(500);

    private readonly RosNode node;
    private readonly PlannerNode host;
    private readonly WorkQueue updates;
    private readonly WorkQueue files;
    private readonly MarkerScene scene = new();
    private Roadmap? drawn;

    public GraphServices(RosNode node, PlannerNode host)
    {
        this.node = node;
        this.host = host;

        // There is a queue for each, so that a closure never waits for a large file to be read.
        updates = host.Context.CreateQueue("nav2 updates", 1);
        files = host.Context.CreateQueue("nav2 files", 1);
        Offer<DynamicEdgesRequestMsg, DynamicEdgesResponseMsg>(
            "DynamicEdgesScorer/adjust_edges", updates, Adjust, success => new() { Success = success });
        Offer<SetRouteGraphRequestMsg, SetRouteGraphResponseMsg>(
            "set_route_graph", files, Switch, success => new() { Success = success });

        var markers = node.CreatePublisher<MarkerArrayMsg>("route_graph", Qos.Latched);
        node.CreateWallTimer(DrawingPeriod, () =>
        {
            if (markers.SubscriptionCount > 0 && host.Live.Current.Roadmap is var roadmap && roadmap != drawn)
            {
                drawn = roadmap;
                markers.Publish(scene.Draw(roadmap, route: null));
            }
        });
    }

    public void Dispose()
    {
        updates.Dispose();
        files.Dispose();
    }

    /// <summary>Offers a service whose work returns why it refuses the request, or null.</summary>
    private void Offer<TRequest, TResponse>(
        string name, WorkQueue queue, Func<TRequest, string?> work, Func<bool, TResponse> reply)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse> =>
        node.CreateDirectService<TRequest, TResponse>($"~/{name}", (request, responder) =>
        {
            void Finish(string? refusal)
            {
                if (refusal is not null)
                {
                    node.Logger.Warn($"{name}: {refusal}");
                }

                responder.Send(reply(refusal is null));
            }

            if (host.Context.EditRefusal is { } readOnly)
            {
                Finish(readOnly);
            }
            else if (!queue.TryAdd(() => Finish(work(request))))
            {
                Finish($"{host.Context.Limits.Queued} requests are waiting already");
            }
        });

    private string? Switch(SetRouteGraphRequestMsg request) => host.Switch(request.GraphFilepath);

    private string? Adjust(DynamicEdgesRequestMsg request)
    {
        var count = request.ClosedEdges.Length + request.OpenedEdges.Length + request.AdjustEdges.Length;
        if (count > host.Context.Limits.UpdatedArcs)
        {
            return $"the request has {count} edges; the limit is {host.Context.Limits.UpdatedArcs}";
        }

        try
        {
            var (result, _) = host.Live.Update(request.ToUpdate(host.Live.Current));
            return result.IsOk ? null : Fault.Printable(result.Message);
        }
        catch (Nav2Exception refusal)
        {
            return refusal.Message;
        }
    }
}
